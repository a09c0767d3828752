import {
  auth,
  cache,
  cookies,
  create,
  createAdapter,
  createDownload,
  createUpload,
  createWrapper,
  hostStore,
} from 'prequest-mini'
import {
  InterceptorMiddleware,
  PreQuest,
  RequestError,
  resume,
  retry,
  stream,
  wrapper,
} from 'prequest-mini'
import type { Middleware, Progress } from 'prequest-mini'
import { same } from './same'

interface User {
  name: string
}

const api = create(wx.request, { baseURL: 'https://a.test', enableHttp2: true })

// Options follow the kernel.
api.get('/a', { enableQuic: true, timeout: 1, retry: { limit: 1 }, cache: false, method: 'PATCH' })
api<User>('/a', { method: 'POST' })
api<User>({ url: '/a', header: { a: 1 } })
// @ts-expect-error fetch's option
api.get('/a', { credentials: 'include' })
// @ts-expect-error fetch's option
create(wx.request, { credentials: 'include' })
// @ts-expect-error the SDK owns the callbacks
api.get('/a', { success() {} })
// @ts-expect-error not a kernel
create(wx)

api
  .post('/a', {
    getNativeRequestInstance: (task) =>
      task.then((instance) => instance.onChunkReceived(({ data }) => same<ArrayBuffer>()(data))),
    getWxInstance: (task) => task.abort(),
  })
  .abort()

// Results follow the pipeline.
const response = await api.get<User>('/a')
same<User>()(response.data)
same<string[]>()(response.cookies)
same<unknown>()((await api.get('/a')).data)
same<User>()(await api.unwrap('data').get<User>('/a'))
same<User>()(await api.unwrap('data').extend({}).use(retry()).get<User>('/a'))
same<unknown>()(await api.unwrap().get('/a'))

// Middleware sees the kernel's options, and portable middleware fits any client.
const log: Middleware = (ctx, next) => next().then(() => ctx.response.statusCode)
api.use(log).use(new InterceptorMiddleware().register).use(resume(wx))
api.use(async (ctx, next) => {
  same<boolean | undefined>()(ctx.request.enableHttp2)
  ctx.response = await ctx.checkpoint(next)({ timeout: 1 })
})
api.use(cache({ store: hostStore(wx, 'cache') })).use(cookies({ store: hostStore(wx, 'cookies') }))
api.use(
  auth({
    login: async (client) => (await client.post<{ token: string }>('/login')).data.token,
    apply: (request, token) => (request.headers.token = same<string>()(token)),
    isExpired: ({ data }) => (data as { code: number }).code === 401,
    store: hostStore(wx, 'token'),
  }),
)
// @ts-expect-error it must return the request
api.interceptor.request.use(() => {})
api.interceptor.response.use(
  ({ data }) => data,
  (error) =>
    error instanceof RequestError && same<number | undefined>()(error.response?.statusCode),
)

PreQuest.create(createAdapter(wx.request), { enableHttp2: true })
// @ts-expect-error fetch's option
PreQuest.create(createAdapter(wx.request), { credentials: 'include' })
same<string>()(await PreQuest.create((request) => request.method, { region: 'cn' }).get('/a'))

const custom = PreQuest.create((request: { path: string; region?: string }) => request.path.length)
same<number>()(await custom.use(retry()).get('/a', { region: 'cn' }))

const wrapped = wrapper((options: { url: string; loading?: boolean }) =>
  Promise.resolve({ data: options.url }),
)
same<string>()((await wrapped({ url: '/a', loading: true })).data)
same<User>()((await wrapped.get<User>('/a')).data)

same<string>()(await createWrapper()(async () => 'token'))

const upload = createUpload(api, wx.uploadFile)
same<User>()(
  (await upload<User>('/a', { filePath: 'a', onProgress: (event) => same<Progress>()(event) }))
    .data,
)
// @ts-expect-error no file
upload('/a', {})
same<string>()((await createDownload(api.unwrap(), wx.downloadFile)('/a')).filePath)

for await (const event of stream(api, '/chat', { enableHttp2: false })) same<string>()(event.data)
