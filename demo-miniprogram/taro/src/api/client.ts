import { connectSocket, hideLoading, showLoading, showToast } from '@tarojs/taro'
import { auth, cache, envelope, feedback, PreQuest, retry, type Client } from 'prequest-mini'
import { fetchAdapter } from 'prequest-mini/adapters'
import { responseTypesClient } from 'prequest-mini/dev'
import { createSocket } from 'prequest-mini/socket'
import { createTaro } from 'prequest-mini/taro'
import { describeError } from './describe-error'
import { openLogin } from './open-login'
import type { Routes } from './types/routes'

declare const LEARN_TYPES: boolean

type Tokens = Routes['/auth/login']['post']['data']

// `npm run demo:api` serves this address. A released app needs an HTTPS domain on its allow-list.
const baseURL = 'http://127.0.0.1:3000'

const taro = createTaro<Routes>({ baseURL, timeout: 15000 })

export const session = auth<Tokens>({
  store: taro.store('session'),
  apply(request, { accessToken }) {
    request.headers.Authorization = `Bearer ${accessToken}`
  },
  refresh: (client, { refreshToken }) =>
    client.withRoutes<Routes>().unwrap('data').post('/auth/refresh', { data: { refreshToken } }),
  onLoginRequired: openLogin,
})

const cached = cache({ ttl: 60000 })

// On H5, `Taro` itself holds almost none of its APIs, so they are imported by name.
const toasts = feedback({ showLoading, hideLoading, showToast }, { message: describeError })
const envelopes = envelope({ success: 0, strict: true })

taro.use(toasts).use(envelopes).use(cached).use(session).use(retry())

// While `npx prequest-mini types serve` runs, every reply refines the files in ./types.
if (LEARN_TYPES) {
  const httpAgent = createTaro({ baseURL: 'http://127.0.0.1:10086' })
  taro.use(responseTypesClient({ enable: true, httpAgent, outPutDir: 'src/api/types' }))
}

// The server answers `{ code, msg, data }`. A call resolves to `data`, or shows `msg` and rejects.
export const api = taro.unwrap('data')

export const connect = createSocket(api, connectSocket)

// On H5, Taro.request holds a reply back until it ends. fetch streams it, on the same session.
export const streamingApi: Client =
  process.env.TARO_ENV === 'h5'
    ? PreQuest.create(fetchAdapter(), { baseURL }).use(toasts).use(envelopes).use(session)
    : taro
