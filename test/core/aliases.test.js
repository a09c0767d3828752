// An adapter and a middleware get what the caller wrote.
import { auth, cache, createAdapter, dedupe, PreQuest, retry } from 'prequest-mini'
import { answerOk, BASE, createApi, createKernel } from '../support/kernel'

const pass = (_ctx, next) => next()

describe.each([
  ['alone', () => []],
  ['behind an interceptor and middleware', () => [cache(), dedupe(), retry(), pass]],
])("an adapter of the app's own, %s", (_name, layers) => {
  function clientOn(adapter, defaults) {
    const client = PreQuest.create(adapter, defaults)
    for (const layer of layers()) client.use(layer)
    if (layers().length) client.interceptor.request.use((request) => ({ ...request }))
    return client
  }

  /** It passes its options on to `wx.request`, which reads only `url` and `header`. */
  function passingOn(defaults) {
    const adapter = ({ baseURL, path, ...rest }) => ({ ...rest, url: baseURL + path })
    return clientOn(adapter, { baseURL: BASE, ...defaults })
  }

  test("passes a call's header on, merged with the defaults", async () => {
    const sent = await passingOn({ header: { lang: 'zh' } }).post('/a', { header: { token: 't' } })
    const header = { lang: 'zh', token: 't' }
    expect(sent).toMatchObject({ url: `${BASE}/a`, header, headers: header })
  })

  test('passes on the headers that only defaults and middleware have given', async () => {
    const session = auth({})
    const api = passingOn({ header: { lang: 'zh' } })
    await session.set('T')
    const { header } = await api.extend().use(session).post('/a')
    expect(header).toEqual({ lang: 'zh', Authorization: 'Bearer T' })
  })

  test('reads url, however the call was written', async () => {
    const api = clientOn((options) => options.url)
    const urls = [api({ url: '/a' }), api({ path: '/b' }), api.get('/c')]
    expect(await Promise.all(urls)).toEqual(['/a', '/b', '/c'])
  })

  test('gets no further field to pass on, if the caller wrote path and headers', async () => {
    const api = clientOn((request) => Object.keys(request))
    const names = await api.post('/a', { headers: { token: 't' } })
    expect(names.filter((name) => /^(url|header)$/.test(name))).toEqual([])
    expect(await api({ url: '/a', method: 'POST' })).toEqual(
      expect.arrayContaining(['url', 'path']),
    )
  })

  test('may change the path, and hand the request to another client or adapter', async () => {
    const { api, calls } = createApi(answerOk)
    const { kernel, calls: direct } = createKernel(answerOk)
    for (const send of [api, createAdapter(kernel)]) {
      const adapter = (request) => send({ ...request, baseURL: BASE, path: `/v2${request.path}` })
      await clientOn(adapter)({ url: '/a', header: { token: 't' } })
    }
    const expected = [{ url: `${BASE}/v2/a`, header: { token: 't' } }]
    expect([calls, direct]).toMatchObject([expected, expected])
  })
})

const EDITS = {
  'assigns header': (request) => ((request.header = { token: 't' }), request),
  'adds to header': (request) => ((request.header.token = 't'), request),
  'spreads header': (request) => ((request.header = { ...request.header, token: 't' }), request),
  'makes a new request': (request) => ({ ...request, header: { token: 't' } }),
}
const PLACES = {
  'a middleware': (api, edit) =>
    api.use((ctx, next) => ((ctx.request = edit(ctx.request)), next())),
  'an interceptor': (api, edit) => api.interceptor.request.use(edit),
  'a beforeSend step': (api, edit) =>
    api.use(
      (ctx, next) => (ctx.beforeSend((request) => Object.assign(request, edit(request))), next()),
    ),
}

describe.each(Object.entries(PLACES))('%s', (place, add) => {
  const edits = Object.entries(EDITS).slice(0, place === 'a beforeSend step' ? 3 : 4)

  test.each(edits)(
    'that %s loses no header, also in a shared and a retried request',
    async (_name, edit) => {
      const { api, calls } = createApi((call, count) => call.reply({}, count === 1 ? 503 : 200))
      add(api.use(dedupe()).use(retry({ delay: 0 })), edit)
      await api.get('/a', { header: { lang: 'zh' } })
      expect(calls.map(({ header }) => header)).toEqual(Array(2).fill({ lang: 'zh', token: 't' }))
    },
  )

  test('reads and assigns url', async () => {
    const { api, calls } = createApi(answerOk)
    add(api, (request) => ((request.url = `/v2${request.url}`), request))
    await api.get('/a')
    expect(calls[0].url).toBe(`${BASE}/v2/a`)
  })
})

test('what a middleware assigns under an alias is passed on under that name', async () => {
  const api = PreQuest.create((request) => ({ ...request })).use(({ request }, next) => {
    request.url = BASE + request.path
    request.header = request.headers
    return next()
  })
  const sent = await api.get('/a', { headers: { lang: 'zh' } })
  expect(sent).toMatchObject({ url: `${BASE}/a`, header: { lang: 'zh' } })
})

test('a header that is assigned null is removed, and one that is no object is refused', async () => {
  const { api, calls } = createApi(answerOk, { headers: { Lang: 'zh' } })
  api.use((ctx, next) => ((ctx.request.header = ctx.request.meta.header), next()))
  await api.get('/a', { meta: { header: { lang: null } } })
  expect(calls[0].header).toEqual({})
  await expect(api.get('/a', { meta: { header: 'a: b' } })).rejects.toThrow(
    'header must be a plain object',
  )
})
