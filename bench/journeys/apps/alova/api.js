/* global uni */
import AdapterUniapp from '@alova/adapter-uniapp'
import { createAlova } from 'alova'
import { createClientTokenAuthentication } from 'alova/client'

let session = uni.getStorageSync('session')
let renewal

export const isExpired = () => !session || session.expiresAt <= Date.now()

async function login() {
  const { code } = await new Promise((success, fail) => uni.login({ success, fail }))
  return api.Post('/login', { code }, { meta: { authRole: 'login' } })
}

const refresh = ({ refreshToken }) =>
  api.Post('/refresh', { refreshToken }, { meta: { authRole: 'refreshToken' } })

/** The launch and the first page share one renewal. */
export function renew() {
  return (renewal ??= (session ? refresh(session) : login())
    .then(({ token, refreshToken, expiresIn }) => {
      session = { token, refreshToken, expiresAt: Date.now() + expiresIn * 1000 }
      uni.setStorageSync('session', session)
    })
    .finally(() => (renewal = undefined)))
}

const { onAuthRequired, onResponseRefreshToken } = createClientTokenAuthentication({
  assignToken: (method) => void (method.config.headers.Authorization = `Bearer ${session.token}`),
  refreshToken: { isExpired, handler: renew },
})

export const api = createAlova({
  ...AdapterUniapp(),
  baseURL: 'https://api.example.com',
  timeout: 10000,
  cacheLogger: false,
  beforeRequest: onAuthRequired(),
  responded: onResponseRefreshToken(({ data: body }) => {
    if (body.code !== 0) throw new Error(body.message)
    return body.data
  }),
})
