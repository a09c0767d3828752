import Taro from '@tarojs/taro'
import { auth, cache, PreQuest, retry, type Client } from 'prequest-mini'
import { fetchAdapter } from 'prequest-mini/adapters'
import { responseTypesClient } from 'prequest-mini/dev'
import { createTaro } from 'prequest-mini/taro'
import type { Routes } from './types/routes'

declare const LEARN_TYPES: boolean

// `npm run demo:api` serves this address. A released app needs an HTTPS domain on its allow-list.
const baseURL = 'http://127.0.0.1:3000'

/** Runs once however many requests are waiting, and again when the token expires. */
async function login(client: Client) {
  // A browser has no platform account to log in with.
  const { code } = process.env.TARO_ENV === 'h5' ? { code: 'guest' } : await Taro.login()
  const { data } = await client.withRoutes<Routes>().post('/login', { data: { code } })
  return data.token
}

export const api = createTaro<Routes>({ baseURL, timeout: 15000 })
export const cached = cache({ ttl: 60000 })
const session = auth({ login, store: api.store('token') })

api.use(cached)
api.use(session)
api.use(retry())

// On H5, Taro.request holds a reply back until it ends. fetch streams it, on the same session.
export const streamingApi: Client =
  process.env.TARO_ENV === 'h5' ? PreQuest.create(fetchAdapter(), { baseURL }).use(session) : api

// While `npx prequest-mini types serve` runs, every reply refines the files in ./types.
if (LEARN_TYPES) {
  const httpAgent = createTaro({ baseURL: 'http://127.0.0.1:10086' })
  api.use(responseTypesClient({ enable: true, httpAgent, outPutDir: 'src/api/types' }))
}
