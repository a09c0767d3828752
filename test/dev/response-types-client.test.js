import { create, PreQuest } from 'prequest-mini'
import { mock, responseTypesClient } from 'prequest-mini/dev'
import { createHost } from 'prequest-mini/testing'
import { startApi } from '../typegen/json-api'
import { until } from '../typegen/project'
import { startServer } from '../typegen/typing-server'

let warn
beforeEach(() => (warn = jest.spyOn(console, 'warn').mockImplementation(() => {})))
afterEach(() => warn.mockRestore())

const ok = (data) => ({ data, statusCode: 200, headers: {} })

/** An app on a real API, posting to a real type server. `posted(n)` waits for n answers. */
async function startApp(bodies, options, platform = 'wx') {
  const { request } = createHost(platform)
  const [server, { baseURL }] = await Promise.all([startServer(), startApi(bodies)])
  let answered = 0
  const httpAgent = create(request, { baseURL: server.url }).use((_ctx, next) =>
    next().finally(() => answered++),
  )
  const api = create(request, { baseURL })
  api.use(responseTypesClient({ enable: true, httpAgent, outPutDir: 'types', ...options }))
  return { ...server, api, baseURL, posted: (count) => until(() => answered === count) }
}

/** An app with no network, whose posts go to `answer`. */
function createApp(answer = () => ok({ status: true }), options) {
  const posts = []
  const httpAgent = PreQuest.create(({ data }) => (posts.push(data), answer()))
  const api = PreQuest.create((request) => request.reply ?? ok({ id: 1 }))
  api.use(responseTypesClient({ enable: true, httpAgent, outPutDir: 'types', ...options }))
  return { api, posts }
}

test.each(['wx', 'my', 'tt'])('on %s it names by method and route by itself', async (platform) => {
  const bodies = { '/users/7': { id: 7 }, '/users/8': { id: 8, vip: true }, '/orders': [1] }
  const { api, baseURL, project, posted } = await startApp(bodies, {}, platform)
  await api.get('/users/7?tab=1')
  await api.get('/users/:id', { pathParams: { id: 8 } })
  await api.post(`${baseURL}/orders`)
  await posted(3)

  expect(project.types('types/getUsersId.ts')).toEqual(['GetUsersId { id: number; vip?: boolean }'])
  expect(project.types('types/routes.ts')).toEqual([
    "Routes { '/orders': { post: PostOrders }; '/users/:id': { get: GetUsersId } }",
  ])
  expect(warn).not.toHaveBeenCalled()
})

test('rewriteType starts the route again', async () => {
  const { api, project, posted } = await startApp({ '/users/7': { old: 1 }, '/users/8': { id: 8 } })
  await api.get('/users/7')
  await api.get('/users/8', { rewriteType: true })
  await posted(2)
  expect(project.types('types/getUsersId.ts')).toEqual(['GetUsersId { id: number }'])
})

test('typesGeneratorConfig picks the data and the names, or skips', async () => {
  const { api, project, posted } = await startApp(
    { '/me': { code: 0, data: { id: 1 } }, '/failing': { code: 1 } },
    {
      typesGeneratorConfig: (request, { data: body }) =>
        body.code === 0 && {
          data: body.data,
          outPutName: request.path.slice(1),
          interfaceName: 'Me',
        },
    },
  )
  await api.get('/failing')
  await api.get('/me')
  await posted(1)
  expect(project.types('types/me.ts')).toEqual(['Me { id: number }'])
  // The route's body is the envelope, so the map must not say that it is a Me.
  expect(project.types('types/routes.ts')).toEqual(['Routes { }'])
})

test("the server's refusal is one warning", async () => {
  const { api, posted } = await startApp({ '/a': 1 }, { outPutDir: 'types\0' }, 'my')
  for (let n = 0; n < 3; n++) await api.get('/a')
  await posted(3)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('outPutDir must be a folder')]])
})

test('a server that is down is one warning, and posting goes on', async () => {
  const { api, posts } = createApp(() => Promise.reject(new Error('refused')))
  for (let n = 0; n < 3; n++) expect((await api.get('/a')).data).toEqual({ id: 1 })
  await until(() => posts.length === 3)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('prequest-mini types serve')]])
})

test('parseResponse finds the answer in any reply', async () => {
  const { api } = createApp(() => '{"status":false,"error":"no room"}', {
    parseResponse: JSON.parse,
  })
  await api.get('/a')
  await until(() => warn.mock.calls.length > 0)
  expect(warn.mock.calls).toEqual([['[prequest-mini] types: no room']])
})

const unwrapWith = (pick) => (agent) => (agent.interceptor.response.use(pick), agent)

test.each([
  ['path as a default', (url) => ({ path: url })],
  ['url as a default', (url) => ({ url })],
  [
    'a form as its default body',
    (baseURL) => ({ baseURL, headers: { 'Content-Type': 'application/x-www-form-urlencoded' } }),
  ],
  ['an interceptor that unwraps', (baseURL) => ({ baseURL }), unwrapWith(({ data }) => data)],
  ['unwrap()', (baseURL) => ({ baseURL }), (agent) => agent.unwrap()],
  ["unwrap('data')", (baseURL) => ({ baseURL }), (agent) => agent.unwrap('data')],
])('an httpAgent with %s warns only of a refusal', async (_title, defaults, adapt = (a) => a) => {
  const { url, project } = await startServer()
  const { api } = createApp(undefined, {
    httpAgent: adapt(create(createHost('wx').request, defaults(url))),
    typesGeneratorConfig: ({ outPutName }) => ({ outPutName }),
  })
  await api.get('/a')
  await api.get('/b', { outPutName: '../b' })
  await until(() => warn.mock.calls.length > 0)
  expect(warn.mock.calls).toEqual([[expect.stringContaining('outPutName must be')]])
  expect(project.types('types/getA.ts')).toEqual(['GetA { id: number }'])
})

test.each([
  ['check its baseURL', { httpAgent: create(createHost('wx').request) }],
  ["is not the type server's", { httpAgent: PreQuest.create(() => ok({ code: 0 })) }],
  ['parseResponse failed', { parseResponse: JSON.parse }],
  ['no room', { parseResponse: async () => ({ status: false, error: 'no room' }) }],
  ['must not be async', { typesGeneratorConfig: async () => ({}) }],
  ['a response has no data', {}, { id: 1 }],
])('the warning says "%s"', async (message, options, reply = undefined) => {
  await createApp(undefined, options).api.get('/a', { reply })
  await until(() => warn.mock.calls.length > 0)
  expect(warn.mock.calls).toEqual([[expect.stringContaining(message)]])
})

test('a silent server holds up no call, and takes one connection', async () => {
  const { api, posts } = createApp(() => new Promise(() => {}))
  await api.get('/first')
  await until(() => posts.length > 0)
  await Promise.all(Array.from({ length: 300 }, () => api.get('/more')))
  expect(posts).toHaveLength(1)
})

test('posts the body as it arrived, without query or headers', async () => {
  const { api, posts } = createApp()
  const { data } = await api.get('/a?token=secret', { headers: { Authorization: 'secret' } })
  data.addedByTheApp = true
  await until(() => posts.length > 0)
  expect(posts).toEqual([{ outPutDir: 'types', method: 'GET', path: '/a', data: { id: 1 } }])
})

test('a throwing callback fails no call', async () => {
  const typesGeneratorConfig = () => {
    throw new Error('my mistake')
  }
  const { api } = createApp(undefined, { typesGeneratorConfig })
  expect((await api.get('/a')).data).toEqual({ id: 1 })
  expect(warn.mock.calls).toEqual([[expect.stringContaining('my mistake')]])
})

test('learns nothing from errors, mocks, streams, files, web pages or empty bodies', async () => {
  const { api, posts } = createApp()
  api.use(mock({ '/mocked': { data: 1 }, '/broken': { status: 500, data: 1 } }))
  await expect(api.get('/broken')).rejects.toMatchObject({ code: 'HTTP' })
  await api.get('/mocked')
  await api.get('/accepted', { reply: { ...ok(1), statusCode: 404 } })
  await api.get('/empty', { reply: ok('') })
  await api.get('/page', { reply: ok('\n<!DOCTYPE html><title>Log in</title>') })
  await api.get('/text', { responseType: 'text' })
  await api.get('/stream', { transfer: 'stream' })
  await api.get('/file', { transfer: 'download' })
  await api.post('/upload', { transfer: 'upload' })
  await until(() => posts.length > 0)
  expect(posts.map(({ path }) => path)).toEqual(['/upload'])
})

test('disabled, it only calls next and needs no other option', () => {
  const next = jest.fn(() => 'from next')
  expect(responseTypesClient({ enable: false })(undefined, next)).toBe('from next')
})

test('bad options are CONFIG errors at once', () => {
  const httpAgent = PreQuest.create(ok)
  expect(() => responseTypesClient({ enable: true, outPutDir: 'a' })).toThrow('httpAgent must be')
  expect(() => responseTypesClient({ enable: true, httpAgent })).toThrow('outPutDir must be')
})

test('it does not report its own posts', async () => {
  const paths = []
  const client = PreQuest.create(({ path }) => (paths.push(path), ok({ status: true })))
  client.use(responseTypesClient({ enable: true, httpAgent: client, outPutDir: 'types' }))
  for (const [path, count] of [
    ['/a', 2],
    ['/b', 4],
  ]) {
    await client.get(path)
    await until(() => paths.length >= count)
  }
  expect(paths).toEqual(['/a', '', '/b', ''])
})

test('nor those of another like it', async () => {
  const paths = []
  const client = PreQuest.create(({ path }) => (paths.push(path), ok({ status: true })))
  const typesGeneratorConfig = jest.fn(() => ({}))
  for (const outPutDir of ['one', 'two'])
    client.use(
      responseTypesClient({ enable: true, httpAgent: client, outPutDir, typesGeneratorConfig }),
    )
  await client.get('/a')
  await until(() => paths.length >= 3)
  expect(typesGeneratorConfig).toHaveBeenCalledTimes(2)
})
