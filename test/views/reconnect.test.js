// A view that failed for want of a network loads again.
import { auth, cache } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { createSlowApi, timed } from '../support/slow-server'
import { BINDINGS } from './bindings.js'
import { useViews } from './drive.js'
import { configError, useStrictTimers } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })
useStrictTimers()

describe.each(Object.keys(BINDINGS))('%s', (binding) => {
  const mount = useViews(binding)
  let api, server, control, status

  beforeEach(() => {
    // The bindings' own `wx` has no events.
    ;({ control } = globalThis.tt = createHost('tt'))
    status = 200
    ;({ api, server } = createSlowApi(({ query }) => [
      { list: [query.pageNo], total: 9, at: Date.now() },
      status,
    ]))
  })
  afterEach(() => delete globalThis.tt)

  const service = (_, { pageNo }) => api.get('/a', { params: { pageNo } })
  function setOnline(isOnline) {
    server.isOffline = !isOnline
    control[isOnline ? 'online' : 'offline']()
  }
  async function openOffline(options, own = service) {
    setOnline(false)
    const view = mount(own, options)
    await view.wait(90000)
    return view
  }

  test('loads when the network is back, shows that it does, and then stops listening', async () => {
    const view = await openOffline()
    expect(view.state().error.code).toBe('NETWORK')
    await view.after(() => setOnline(true), 50)
    expect(view.state()).toMatchObject({ loading: true, error: undefined })
    await view.wait(50)
    expect([view.state().data.total, server.log.length, control.listenerCount()]).toEqual([9, 2, 0])
  })

  test('tries once at each show, and waits while it is hidden', async () => {
    const view = await openOffline()
    await view.comeBack()
    await view.after(() => [view.hide(), setOnline(true)])
    expect(server.log).toHaveLength(2)
    await view.after(view.show)
    expect([view.state().data.total, server.log.length]).toEqual([9, 3])
  })

  test('loads again if the network was back before the failure arrived', async () => {
    setOnline(false)
    const view = mount(service)
    await view.wait(50)
    await view.after(() => setOnline(true))
    expect(view.state().data.total).toBe(9)
  })

  test("loads again after another API's failure, if the host was offline then", async () => {
    const view = await openOffline({}, async (...args) =>
      server.isOffline ? Promise.reject({ errMsg: 'login:fail' }) : service(...args),
    )
    // The fake host answers on the real clock.
    await view.during(() => new Promise(setImmediate))
    await view.after(() => setOnline(true))
    expect(view.state().data.total).toBe(9)
  })

  test('asks only for the page that failed', async () => {
    const view = mount(service, { paging: { pageSize: 1 } })
    await view.wait()
    await view.after(() => [setOnline(false), view.actions.loadMore()])
    await view.after(() => setOnline(true))
    await view.comeBack()
    expect([view.state().data.list, server.log.length]).toEqual([['1', '2'], 3])
  })

  test.each([
    ['staleIfError', { staleIfError: true }],
    ['staleWhileRevalidate', { staleWhileRevalidate: true }],
  ])(
    'that shows old data by %s gets fresh data, and its refresh still fails',
    async (_name, options) => {
      await timed(api.use(cache({ ttl: 0, ...options })).get('/a'))
      const view = await openOffline()
      expect(view.state()).toMatchObject({ error: undefined, data: { total: 9 } })
      const backAt = Date.now()
      await view.after(() => setOnline(true))
      expect(view.state().data.at).toBe(backAt)
      await view.after(() => [setOnline(false), view.actions.pullDown()])
      expect(view.state().error.code).toBe('NETWORK')
    },
  )

  test.each([
    ['refreshOnReconnect: false', { refreshOnReconnect: false }, () => {}],
    ['abort', {}, (view) => view.actions.abort()],
    ['its end', {}, (view) => view.close()],
  ])('does not load again after %s', async (_name, options, act) => {
    const view = await openOffline(options)
    await view.step(() => act(view))
    expect(control.listenerCount()).toBe(0)
    await view.after(() => setOnline(true))
    expect(server.log).toHaveLength(1)
  })

  test("does not load again after the server's own error", async () => {
    status = 500
    const view = mount(service)
    await view.wait()
    await view.after(() => [setOnline(false), setOnline(true), view.hide(), view.show()])
    expect(server.log).toHaveLength(1)
  })

  test('a manual write whose login is a GET is not repeated', async () => {
    api.use(auth({ login: (client) => client.get('/login') }))
    const view = await openOffline({ manual: true }, () => api.post('/orders'))
    await view.after(view.actions.run)
    await view.after(() => setOnline(true))
    expect(server.log).toEqual(['GET /login'])
  })

  test.each([
    ['a write', () => api.post('/orders'), 1],
    ['several steps', () => api.get('/a').then(() => api.post('/orders')), 1],
    ['a single GET', () => api.get('/a'), 2],
  ])('a manual service with %s is repeated only if that is safe', async (_name, own, requests) => {
    const view = await openOffline({ manual: true }, own)
    await view.after(view.actions.run)
    await view.after(() => setOnline(true))
    await view.comeBack()
    expect(server.log).toHaveLength(requests)
  })
})

test('a wrong refreshOnReconnect is named', () => {
  expect(() => BINDINGS.page(() => {}, { refreshOnReconnect: 'no' })).toThrow(
    configError('refreshOnReconnect'),
  )
})
