// The login and the cache of docs/contract.md use only /kit. They must get the same treatment as ours.
import { auth, cache, dedupe, envelope, feedback, retry, stream } from 'prequest-mini'
import { aroundAttempt, defineMiddleware, ordered, perCall } from 'prequest-mini/kit'
import { createHost } from 'prequest-mini/testing'
import { runExample } from '../apps/manual'
import { exampleOf } from '../docs/pages'
import { createPhone } from '../socket/phone'
import { answerOk, createApi, failureOf, pass } from '../support/kernel'
import { BINDINGS } from '../views/bindings'
import { useViews } from '../views/drive'
import { later, tokenOf } from './auth/set-up'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })
// The views' tests wait with `nextTick`.
beforeEach(() => jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick', 'setImmediate'] }))
afterEach(() => jest.useRealTimers())

const PAGE = 'docs/contract.md'
const { createLogin } = runExample(PAGE, 'login.ts')
const { smallCache } = runExample(PAGE, 'small-cache.ts')

function ourLogin() {
  const session = auth({})
  const setToken = (token) => (token ? session.set(token) : session.logout())
  return Object.assign(session, { setToken })
}

const LOGINS = [
  ['auth', ourLogin],
  ["the manual's login", createLogin],
]
const CACHES = [
  ['cache', (ttl) => cache({ ttl })],
  ["the manual's cache", smallCache],
]

test.each(['login.ts', 'small-cache.ts'])('%s imports only /kit', (file) => {
  const imports = exampleOf(PAGE, file).match(/from '.*'/g)
  expect(new Set(imports)).toEqual(new Set(["from 'prequest-mini/kit'"]))
})

describe.each(LOGINS)('%s', (_name, makeLogin) => {
  function setUp(script = (call) => setTimeout(call.reply, 10, { user: tokenOf(call) })) {
    const login = makeLogin()
    const { api, calls } = createApi(script)
    login.setToken('A')
    return { api: api.use(login), calls, login }
  }

  function openPhone() {
    const phone = createPhone()
    const login = makeLogin()
    phone.api.use(login)
    login.setToken('A')
    return { ...phone, login }
  }

  describe.each(Object.keys(BINDINGS))('on %s', (binding) => {
    const mount = useViews(binding)

    test.each(CACHES)(
      "with %s, a view drops A's data at once, and loads B's",
      async (_n, makeCache) => {
        const { api, login } = setUp()
        api.use(makeCache(60000))
        await Promise.all([api.get('/me'), pass(10)])
        const view = mount(() => api.get('/me'))
        await view.wait()
        expect(view.state().data).toEqual({ user: 'A' })
        await view.step(() => login.setToken('B'))
        expect(view.state()).toMatchObject({ data: undefined, loading: true })
        await view.wait()
        expect(view.state().data).toEqual({ user: 'B' })
      },
    )

    test("a view ignores A's late response", async () => {
      const { api, login } = setUp()
      const onSuccess = jest.fn()
      const view = mount(() => api.get('/me'), { onSuccess })
      await view.wait(5)
      await view.after(() => login.setToken('B'))
      expect(onSuccess.mock.calls.map(([data]) => data)).toEqual([{ user: 'B' }])
    })
  })

  test('a socket carries the token, and closes with its session', async () => {
    const { open, server, login } = openPhone()
    const seen = open()
    await pass(1000)
    expect([seen.states, server.handshakes[0].headers.authorization]).toEqual([
      ['open'],
      'Bearer A',
    ])
    login.setToken()
    expect([seen.socket.state, seen.reason.code]).toEqual(['closed', 'AUTH'])
  })

  test("if an interceptor refuses a socket's first attempt, A's message is never sent as B", async () => {
    const { api, open, server, login } = openPhone()
    const allow = api.interceptor.request.use(() => Promise.reject(new Error('not ready')))
    const { socket } = open({ reconnect: { delay: () => 100 } })
    socket.send('from A')
    await pass(50)
    allow()
    login.setToken('B')
    await pass(1000)
    expect([socket.state, server.received]).toEqual(['closed', []])
  })

  test('a stream ends with its session', async () => {
    const { api, login } = setUp(() => {})
    const failure = failureOf(stream(api, '/chat', { onEvent() {} }))
    login.setToken()
    expect((await failure).code).toBe('AUTH')
  })

  test("a call that waits in an interceptor goes out as its maker's", async () => {
    const { api, calls, login } = setUp(answerOk)
    api.interceptor.request.use((request) => later(20, request))
    api.post('/orders')
    login.setToken('B')
    await pass(20)
    expect(calls.map(tokenOf)).toEqual(['A'])
  })

  test.each([
    ['while it waits', 50],
    ['while a beforeSend step signs it', 130],
  ])('a retry is not sent after a logout %s', async (_when, time) => {
    const { api, calls, login } = setUp((call) => call.reply({}, 503))
    api.use(retry({ delay: () => 100 }))
    api.use((ctx, next) => (ctx.beforeSend(() => later(20)), next()))
    const failure = failureOf(api.get('/a'))
    await pass(time)
    login.setToken()
    await pass(1000)
    expect([(await failure).code, calls.length]).toEqual(['ABORT', 1])
  })

  test('dedupe shares no write between two sessions', async () => {
    const { api, calls, login } = setUp()
    const order = () => api.post('/orders', { data: {}, dedupe: true })
    api.use(dedupe())
    const orders = [order(), order()]
    login.setToken('B')
    await Promise.all([...orders, order(), pass(10)])
    expect(calls.map(tokenOf)).toEqual(['A', 'B'])
  })
})

describe.each(CACHES)('%s', (_name, makeCache) => {
  const mount = useViews('page')

  function setUp(bodyOf = (count) => ({ count })) {
    const { api, calls } = createApi((call, count) =>
      setTimeout(call.reply, 10, bodyOf(count, call)),
    )
    return { api: api.use(makeCache(60000)), calls }
  }

  test("answers a view's first load, but not its refresh or its poll", async () => {
    const { api } = setUp()
    await Promise.all([api.get('/a'), pass(10)])
    const view = mount(() => api.get('/a'), { pollInterval: 500 })
    const counts = []
    for (const work of [() => {}, view.actions.refresh]) {
      await view.after(work, 100)
      counts.push(view.state().data.count)
    }
    await view.wait(500)
    expect([...counts, view.state().data.count]).toEqual([1, 2, 3])
  })

  test('never joins an old second page to a newer first one', async () => {
    const { api } = setUp((count) => ({ list: [count], total: 2 }))
    const service = (_, { pageNo }) => api.get('/a', { params: { pageNo } })
    const view = mount(service, { paging: { pageSize: 1 } })
    for (const action of ['loadMore', 'refresh', 'loadMore']) {
      await view.wait()
      await view.after(view.actions[action])
    }
    expect(view.state().data.list).toEqual([3, 4])
  })

  test.each([true, false])(
    'stores no business error of envelope, with reject: %s',
    async (reject) => {
      const { api, calls } = setUp((count) => ({ code: count === 1 ? 7 : 0 }))
      api.use(envelope({ success: 0, reject }))
      for (let turn = 0; turn < 3; turn++) await Promise.allSettled([api.get('/a'), pass(10)])
      expect(calls).toHaveLength(2)
    },
  )
})

describe('resolvedError', () => {
  test('is on the response of a business error that resolves, and is not enumerable', async () => {
    const { api } = createApi((call) => call.reply({ code: 7 }))
    const response = await api.use(envelope({ success: 0, reject: false })).get('/a')
    expect(response.resolvedError).toMatchObject({ code: 'BUSINESS', businessCode: 7 })
    expect(Object.keys(response)).not.toContain('resolvedError')
  })

  test("from the app's own layer is shown, and is not cached", async () => {
    const host = createHost('wx')
    const { api, calls } = createApi(answerOk)
    api.use(feedback(host, { message: ({ message }) => message })).use(cache())
    api.use(async (ctx, next) => {
      await next()
      ctx.response.resolvedError = new Error('sold out')
    })
    await api.get('/a')
    await api.get('/a', { toast: false })
    expect([host.control.shown, calls.length]).toMatchObject([[{ text: 'sold out' }], 2])
  })
})

describe('attempt hooks', () => {
  const hookAt = (side, hook) => (ctx, next) => (aroundAttempt(ctx.request, side, hook), next())

  test('nest by their side, and come before the beforeSend steps', async () => {
    const seen = []
    const note = (name) => (request, send) => (seen.push(name), send(request))
    const { api } = createApi(answerOk)
    api.use((ctx, next) => (ctx.beforeSend(() => seen.push('step')), next()))
    for (const name of ['inside 1', 'outside 1', 'inside 2', 'outside 2'])
      api.use(hookAt(name.split(' ')[0], note(name)))
    await api.get('/a', { adapter: note('own') })
    expect(seen).toEqual(['outside 2', 'outside 1', 'own', 'inside 1', 'inside 2', 'step'])
  })

  test('outside they see each call, and inside only what is sent, with isolate untouched', async () => {
    const seen = { outside: [], inside: [] }
    const { api } = createApi(answerOk)
    api.use(cache()).use(dedupe())
    for (const side of ['outside', 'inside'])
      api.use(hookAt(side, (request, send) => (seen[side].push(request.isolate), send(request))))
    const read = () => api.get('/a', { isolate: 'group' })
    await Promise.all([read(), read()])
    await read()
    expect(seen).toEqual({ outside: ['group', 'group', 'group'], inside: ['group'] })
  })
})

test('onCall runs once, before the interceptors, and perCall gives its value to each replay', async () => {
  const seen = []
  const pathOf = perCall((ctx) => ctx.request.path)
  const { api } = createApi((call, count) => call.reply({}, count === 1 ? 503 : 200))
  api.interceptor.request.use((request) => ({ ...request, path: '/changed' }))
  const onCall = jest.fn(pathOf)
  const run = (ctx, next) => (seen.push(pathOf(ctx)), next())
  api.use(retry({ delay: 0 })).use(defineMiddleware([], run, { onCall }))
  await api.get('/a')
  await api.get('/b')
  expect([seen, onCall.mock.calls.length]).toEqual([['/a', '/a', '/b'], 2])
})

test('onClient sees each client, and may give it a layer of its own', async () => {
  const layerFor = (label) => (ctx, next) => ((ctx.request.headers.label = label), next())
  const onClient = (_client, parent, added) => parent && layerFor(Object.keys(added).join())
  const { api, calls } = createApi(answerOk)
  api.use(defineMiddleware([], layerFor('first'), { onClient }))
  await Promise.all([api.get('/a'), api.extend({ timeout: 5 }).get('/a')])
  expect(calls.map(({ header }) => header.label)).toEqual(['first', 'timeout'])
})

test("ordered moves the app's own middleware to its place", async () => {
  const outer = jest.fn((_ctx, next) => next())
  const { api, calls } = createApi((call, count) => call.reply({}, count === 1 ? 503 : 200))
  await api
    .use(retry({ delay: 0 }))
    .use(ordered('auth', outer))
    .get('/a')
  expect([outer.mock.calls.length, calls.length]).toEqual([1, 2])
})

test.each([
  ['the places are feedback', () => ordered('login', () => {})],
  ['must be a function', () => ordered('auth')],
  ["'outside' or 'inside'", () => aroundAttempt({}, 'last', () => {})],
  ['hook must be a function', () => aroundAttempt({}, 'inside')],
  ["perCall's argument", () => perCall({})],
  ['oncall is no option', () => defineMiddleware([], () => {}, { oncall() {} })],
])('a mistake is named: %s', (text, act) => {
  expect(act).toThrow(
    expect.objectContaining({ code: 'CONFIG', message: expect.stringContaining(text) }),
  )
})
