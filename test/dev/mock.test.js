import { auth, create, createDownload, createUpload, retry, stream } from 'prequest-mini'
import { mock } from 'prequest-mini/dev'
import { createHost } from 'prequest-mini/testing'
import { startApi } from '../typegen/json-api'

const kernel = jest.fn(({ success }) => success({ statusCode: 200, data: '"network"' }))
const client = () => create(kernel, { baseURL: 'https://a.test/v1' })
const mocked = (routes, options) => client().use(mock(routes, options))

afterEach(() => {
  kernel.mockClear()
  jest.useRealTimers()
})

test('answers its routes and lets the rest through to the server', async () => {
  const { baseURL, requests } = await startApi({ '/real': 'real', '/users': 'real' })
  const api = create(createHost('wx').request, { baseURL })
  api.use(mock({ 'GET /users': { data: [{ id: 1 }], headers: { 'X-Total': '1' } } }))

  expect(await api.get('/users')).toEqual({
    data: [{ id: 1 }],
    statusCode: 200,
    headers: { 'content-type': 'application/json', 'x-total': '1' },
    mocked: true,
  })
  for (const options of [{ path: '/real' }, { method: 'POST' }, { mock: false }])
    expect((await api({ path: '/users', ...options })).data).toBe('real')
  expect(requests).toEqual(['GET /real', 'POST /users', 'GET /users'])
})

test.each([
  ['/users/:id', '/users/7?tab=1', true],
  ['get /users/{id}', 'users/7/', true],
  ['/users/:id', 'https://a.test/v1/users/7', true],
  ['https://a.test/v1/users', '/users', true],
  ['https://b.test/x', 'https://b.test/x', true],
  ['/城市', '/%E5%9F%8E%E5%B8%82', true],
  ['/files/*', '/files/a/b.png', true],
  ['*', '/anything', true],
  ['/', '', true],
  ['/users/:id', '/users', false],
  ['/users/:id', '/users/7/posts', false],
  ['/a.b', '/axb', false],
  ['/x', 'https://b.test/x', false],
  ['POST /users', '/users', false],
])('%s against GET %s: %s', async (route, path, matches) => {
  const { data } = await mocked({ [route]: { data: 'mock' } }).get(path)
  expect(data).toBe(matches ? 'mock' : 'network')
})

test('a handler sees the request as a server would', async () => {
  const api = mocked({ 'PUT /users/:name': async (request) => ({ data: request }) })
  const { data } = await api.put('/users/:who?a=1%', {
    pathParams: { who: 'a/中' },
    params: { tag: ['x y', 'z=1'], constructor: 2 },
    headers: { 'X-Lang': 'zh' },
    data: { age: 3 },
  })
  expect(data).toEqual({
    method: 'PUT',
    path: '/users/a%2F%E4%B8%AD',
    pathParams: { name: 'a/中' },
    params: { a: '1%', tag: ['x y', 'z=1'], constructor: '2' },
    headers: { 'x-lang': 'zh', 'content-type': 'application/json' },
    data: { age: 3 },
  })
})

test('a handler may pass, or throw', async () => {
  const mistake = new Error('mine')
  const api = mocked({
    '/a/:n': ({ pathParams }) => (pathParams.n === '1' ? { data: 'first' } : undefined),
    '/a/2': { data: 'second' },
    '/b': () => Promise.reject(mistake),
  })
  const replies = await Promise.all(['/a/1', '/a/2', '/a/3'].map((path) => api.get(path)))
  expect(replies.map(({ data }) => data)).toEqual(['first', 'second', 'network'])
  await expect(api.get('/b')).rejects.toBe(mistake)
})

test('each caller gets its own copy', async () => {
  const api = mocked({ '/list': { data: [1] } })
  ;(await api.get('/list')).data.push(2)
  expect((await api.get('/list')).data).toEqual([1])
})

test('statuses and failures reject as they do from a server', async () => {
  const api = mocked({
    '/gone': { status: 410, data: { why: 'sold' } },
    '/cut': { fail: 'NETWORK' },
  })
  const error = await api.get('/gone').catch((caught) => caught)
  expect([error.code, error.response.data]).toEqual(['HTTP', { why: 'sold' }])
  expect((await api.get('/gone', { validateStatus: () => true })).statusCode).toBe(410)
  await expect(api.get('/cut')).rejects.toMatchObject({ code: 'NETWORK' })
})

test('delay is waited out, unless a timeout or an abort comes first', async () => {
  jest.useFakeTimers()
  const api = mocked({ '/slow': { delay: 500 }, '/usual': {} }, { delay: 100 })
  const outcomes = []
  const note = (name, call) =>
    call.then(
      () => outcomes.push(name),
      ({ code }) => outcomes.push(code),
    )

  note('slow', api.get('/slow'))
  note('usual', api.get('/usual'))
  note('timed out', api.get('/slow', { timeout: 200 }))
  await jest.advanceTimersByTimeAsync(499)
  expect(outcomes).toEqual(['usual', 'TIMEOUT'])
  await jest.advanceTimersByTimeAsync(1)
  expect(outcomes).toEqual(['usual', 'TIMEOUT', 'slow'])

  const getNativeRequestInstance = (task) => task.then((instance) => instance.abort())
  await expect(api.get('/slow', { getNativeRequestInstance })).rejects.toMatchObject({
    code: 'ABORT',
  })
  expect(jest.getTimerCount()).toBe(0)
})

test('auth and retry run against it', async () => {
  const statuses = [401, 503, 200]
  let logins = 0
  const api = client()
    .use(auth({ login: async () => `token${++logins}` }))
    .use(retry({ delay: 0 }))
    .use(
      mock({ '/me': ({ headers }) => ({ status: statuses.shift(), data: headers.authorization }) }),
    )
  expect((await api.get('/me')).data).toBe('Bearer token2')
})

test('answers streams, uploads and downloads', async () => {
  const api = mocked({
    '/chat': { data: 'data: 你\n\ndata: 好\n\n' },
    'POST /avatar': { data: { id: 1 } },
    '/report': { filePath: '/assets/report.pdf' },
  })
  const events = []
  await stream(api, '/chat', { onEvent: ({ data }) => events.push(data) })
  expect(events).toEqual(['你', '好'])
  expect((await createUpload(api, kernel)('/avatar', { filePath: 'a.png' })).data).toEqual({
    id: 1,
  })
  expect((await createDownload(api, kernel)('/report')).filePath).toBe('/assets/report.pdf')
  expect(kernel).not.toHaveBeenCalled()
})

test('enable: false lets everything through', async () => {
  expect((await mocked({ '*': {} }, { enable: false }).get('/a')).data).toBe('network')
})

test.each([
  [[], 'an object of routes'],
  [{ users: {} }, 'must look like'],
  [{ '/a?b=1': {} }, 'with no query'],
  [{ '/a': { id: 1 } }, 'put the body in data'],
  [{ '/a': [] }, 'put the body in data'],
  [{ '/a': { status: 'ok' } }, 'status must be'],
  [{ '/a': { delay: -1 } }, 'delay must be'],
  [{ '/a': { fail: true } }, 'fail must be'],
])('%j is a CONFIG error at once', (routes, message) => {
  expect(() => mock(routes)).toThrow(
    expect.objectContaining({ code: 'CONFIG', message: expect.stringContaining(message) }),
  )
})

test("a handler's bad reply is a CONFIG error", async () => {
  await expect(mocked({ '/a': () => ({ id: 1 }) }).get('/a')).rejects.toMatchObject({
    code: 'CONFIG',
  })
})
