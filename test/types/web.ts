import { PreQuest, stream, validate } from 'prequest-mini'
import { fetchAdapter, harmonyAdapter, quickAppAdapter, xhrAdapter } from 'prequest-mini/adapters'
import * as v from 'valibot'
import { z } from 'zod'
import { same } from './same'

const api = PreQuest.create(fetchAdapter(fetch), { credentials: 'include' }).use(validate())
api.get('/a', {
  cache: 'no-store',
  signal: AbortSignal.timeout(1),
  getWxInstance: (handle) => same<AbortController>()(handle),
})
same<string>()((await api.get('/a')).url)
// @ts-expect-error WeChat's option
api.get('/a', { enableHttp2: true })
stream(api, '/chat', { mode: 'cors', onText: (text) => same<string>()(text) })

const xhr = new PreQuest(xhrAdapter(), { withCredentials: true })
xhr.post('/a', { onUploadProgress: ({ percent }) => same<number>()(percent) })
// @ts-expect-error fetch's option
xhr.get('/a', { credentials: 'include' })

declare const system: { fetch(options: { url: string }): void }
PreQuest.create(quickAppAdapter(system)).get('/a', { getWxInstance: (task) => task.abort() })

interface HttpRequest {
  request(url: string, callback: (error: Error) => void): void
  request(url: string, options: { usingCache?: boolean }, callback: (error: Error) => void): void
  request(url: string, options?: { usingCache?: boolean }): Promise<unknown>
  destroy(): void
}
declare const http: { createHttp(): HttpRequest }
const harmony = PreQuest.create(harmonyAdapter(http), { usingCache: true })
// @ts-expect-error fetch's option
harmony.get('/a', { credentials: 'include' })

// A schema's output is the result.
same<{ id: string }>()(
  (await api.get('/a', { schema: z.object({ id: z.number().transform(String) }) })).data,
)
same<number[]>()((await api('/a', { schema: v.array(v.number()) })).data)
same<number>()(await api.unwrap('data')({ path: '/a', schema: z.number() }))
