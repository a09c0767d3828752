// A write reaches the entries and the views that show its data.
import { cache, dedupe, envelope, retry } from 'prequest-mini'
import { mock } from 'prequest-mini/dev'
import { pass } from '../../support/kernel'
import { createSlowApi, timed } from '../../support/slow-server'
import { jsonStore } from '../../support/stores'
import { BINDINGS } from '../../views/bindings'
import { useViews } from '../../views/drive'
import { useStrictTimers } from '../../views/service'

jest.mock('@tarojs/taro', () => require('../../taro/fake-taro.js'), { virtual: true })
useStrictTimers()

function setUp(options, answerWrite = [{ code: 0 }]) {
  let version = 0
  const world = createSlowApi(({ method, query }) =>
    method === 'GET' || query.read
      ? [{ code: 0, version, list: [`${query.pageNo}.${version}`], total: 9 }]
      : (version++, answerWrite),
  )
  const cached = cache(options)
  world.api
    .use(cached)
    .use(dedupe())
    .use(envelope({ success: 0 }))
  return { ...world, cached }
}

describe('entries', () => {
  const PATHS = [
    '/orders',
    '/orders?page=2',
    '/orders/7',
    '/orders/7/items',
    '/cart',
    'https://b.test/orders',
  ]

  async function lostBy(write, answer) {
    const { api } = setUp({}, answer)
    const readAll = async () => (await timed(Promise.all(PATHS.map((path) => api.get(path))))).value
    await readAll()
    await timed(write(api))
    return (await readAll()).flatMap(({ fromCache }, index) => (fromCache ? [] : PATHS[index]))
  }

  test.each([
    ['its own path with any query', (api) => api.post('/orders'), PATHS.slice(0, 2)],
    [
      'its own path with its parameters',
      (api) => api.delete('/orders/:id', { pathParams: { id: 7 } }),
      ['/orders/7'],
    ],
    ['its own path with cache: false', (api) => api.put('/cart', { cache: false }), ['/cart']],
    [
      'a named path and those below it',
      (api) => api.put('/x', { cache: { invalidate: '/orders' } }),
      PATHS.slice(0, 4),
    ],
    [
      'a list of paths',
      (api) =>
        api.put('/x', { pathParams: { id: 7 }, cache: { invalidate: ['/cart', '/orders/:id'] } }),
      PATHS.slice(2, 5),
    ],
    [
      'nothing with invalidate: false',
      (api) => api.post('/orders', { cache: { invalidate: false } }),
      [],
    ],
    [
      'its path though a mock answers',
      (api) => api.use(mock({ 'PUT /cart': {} })).put('/cart'),
      ['/cart'],
    ],
  ])('a write removes %s', async (_name, write, lost) => {
    expect(await lostBy(write)).toEqual(lost)
  })

  test.each([
    ['a lost response', 'request:fail timeout', ['/cart']],
    ['a 502', [{}, 502], ['/cart']],
    ['a 400', [{}, 400], []],
    ['a business error', [{ code: 7 }], []],
    ['a domain that is not allowed', 'request:fail url not in domain list', []],
  ])('after %s, it removes %j', async (_name, answer, lost) => {
    expect(await lostBy((api) => api.put('/cart'), answer)).toEqual(lost)
  })

  test('a write counts if its answer was lost, though its retry is refused', async () => {
    const answers = [['old'], 'request:fail timeout', [{}, 404], ['new']]
    const { api } = createSlowApi(() => answers.shift())
    api.use(cache()).use(retry({ delay: 0 }))
    await timed(api.get('/a'))
    await timed(api.delete('/a'))
    expect((await timed(api.get('/a'))).value.data).toBe('new')
  })

  test('an aborted write that was sent counts', async () => {
    function write(api) {
      const call = api.put('/cart')
      call.abort()
      return call
    }
    expect(await lostBy(write)).toEqual(['/cart'])
  })

  test('a read from during the write is neither stored nor joined', async () => {
    const { api } = setUp()
    const writing = api.put('/cart')
    await pass(50)
    api.get('/cart')
    await timed(writing)
    const { time } = await timed(api.get('/cart'))
    expect(time).toBe(100)
  })

  test('a write that matches nothing does not write to the store', async () => {
    const store = jsonStore()
    const { api } = setUp({ store })
    await timed(api.get('/cart'))
    const setValue = jest.spyOn(store, 'setValue')
    await timed(api.post('/track'))
    expect(setValue).not.toHaveBeenCalled()
  })

  test.each([[7], [true], [['/a', null]]])(
    'invalidate: %j is named, and nothing is sent',
    async (invalidate) => {
      const { api, calls } = setUp()
      await expect(api.put('/a', { cache: { invalidate } })).rejects.toThrow(
        'invalidate takes a path',
      )
      expect(calls).toEqual([])
    },
  )
})

describe.each(Object.keys(BINDINGS))('a view on %s', (binding) => {
  const mount = useViews(binding)
  const NAMED = { cache: { invalidate: '/orders' } }

  async function open(makeService, options, cacheOptions) {
    const world = setUp(cacheOptions)
    const view = mount(makeService(world.api), options?.(world))
    await view.wait()
    const count = (line) => world.server.log.filter((other) => other === line).length
    return { ...world, view, count }
  }
  const byGet =
    (api) =>
    (_, { pageNo }) =>
      api.get('/orders', { params: { pageNo } })
  const byPost = (api) => () => api.post('/orders', { params: { read: 1 } })

  test.each([[60000], [0]])(
    'reloads in the background with its pages, with a ttl of %i',
    async (ttl) => {
      const { api, view } = await open(byGet, () => ({ paging: { pageSize: 1 } }), { ttl })
      await view.after(view.actions.loadMore)
      await view.after(() => api.put('/orders/7', NAMED), 150)
      expect(view.state()).toMatchObject({ loading: false, data: { list: ['1.0', '2.0'] } })
      await view.wait(50)
      expect(view.state().data.list).toEqual(['1.1', '2.1'])
    },
  )

  test('that is hidden reloads once, when it is shown, and a closed one never', async () => {
    const { api, view, cached, count } = await open(byGet)
    await view.after(() => [view.hide(), api.post('/orders'), cached.invalidate('/orders')])
    expect(count('GET /orders')).toBe(1)
    await view.after(view.show)
    expect([view.state().data.version, count('GET /orders')]).toEqual([1, 2])
    view.close()
    await timed(api.post('/orders'))
    expect(count('GET /orders')).toBe(2)
  })

  test('whose load was on its way loads again after it', async () => {
    const { api, view } = await open(byGet)
    await view.after(() => [view.actions.refresh(), api.post('/orders')])
    expect(view.state().data.version).toBe(1)
  })

  test("that reads by POST reloads for a named path, and not for a write's own", async () => {
    const { api, view } = await open(byPost)
    await view.after(() => api.post('/orders'))
    expect(view.state().data.version).toBe(0)
    await view.after(() => api.put('/x', NAMED))
    expect(view.state().data.version).toBe(2)
  })

  test.each([
    ['a single GET', byGet, 'GET /orders', 2],
    ['a write', (api) => () => api.post('/orders'), 'POST /orders', 1],
    [
      'several steps',
      (api) => () => api.get('/orders').then(() => api.post('/pay')),
      'POST /pay',
      1,
    ],
  ])(
    'that is manual, with %s, runs again only if it is a read',
    async (_name, service, line, times) => {
      const { api, view, count } = await open(service, () => ({ manual: true }))
      await view.after(view.actions.run)
      await view.after(() => api.put('/x', NAMED))
      expect(count(line)).toBe(times)
    },
  )

  test.each([
    ['its service', (api) => () => (api.post('/orders', NAMED), api.get('/orders')), undefined],
    ['its onSuccess', byGet, ({ api }) => ({ onSuccess: () => api.post('/orders', NAMED) })],
    [
      'invalidate in its onSuccess',
      byGet,
      ({ cached }) => ({ onSuccess: () => cached.invalidate('/orders') }),
    ],
  ])('does not reload itself by a write of %s', async (_name, service, options) => {
    const { count } = await open(service, options)
    expect(count('GET /orders')).toBe(1)
  })

  test("and another one that write to each other's paths come to rest", async () => {
    const { api, server } = setUp()
    const [first] = [
      ['/a', '/b'],
      ['/b', '/a'],
    ].map(([own, other]) => mount(() => api.get(own), { onSuccess: () => api.post(other) }))
    await first.wait(60000)
    expect(server.log).toHaveLength(8)
  })

  test.each([
    ['at once', (api) => api.post('/orders')],
    ['after another call', (api) => api.post('/me').then(() => api.post('/orders'))],
    ['twice', (api) => api.post('/orders').then(() => api.post('/orders'))],
  ])('ends a loop through a write that nothing links to it, made %s', async (_name, write) => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
    const unlinked = ({ api }) => ({ onSuccess: () => Promise.resolve(api).then(write) })
    const { view, count } = await open(byGet, unlinked)
    await view.wait(600000)
    expect(count('GET /orders')).toBeGreaterThan(5)
    expect(count('GET /orders')).toBeLessThanOrEqual(12)
    warn.mockRestore()
  })

  test.each([100, 400, 1500, 2900])(
    'catches up with 40 edits that are %i ms apart',
    async (pause) => {
      const { api, view } = await open(byGet)
      for (let edits = 0; edits < 40; edits++) await view.after(() => api.post('/orders'), pause)
      await view.wait(8000)
      expect(view.state().data.version).toBe(40)
    },
  )

  test('leaves no timer when it closes while a reload is held back', async () => {
    const { api, view } = await open(byGet)
    for (let edits = 0; edits < 6; edits++) await view.after(() => api.post('/orders'), 250)
    expect(jest.getTimerCount()).toBe(1)
    view.close()
    expect(jest.getTimerCount()).toBe(0)
  })
})
