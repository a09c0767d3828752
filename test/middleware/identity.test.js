// A call is what it was when it was made, whatever the interceptors do and however long they take.
import { auth, dedupe, defineMiddleware, retry } from 'prequest-mini'
import { createPhone } from '../socket/phone'
import { answerOk, createApi, pass, useFakeTimers } from '../support/kernel'
import { jsonStore } from '../support/stores'
import { codeOf, later, setUp, tokenOf } from './auth/set-up'

useFakeTimers()

describe('a double tap', () => {
  const ORDER = { data: { tea: 7 }, dedupe: true }
  let nonce = 0

  function openShop() {
    const { api, calls } = createApi((call) => setTimeout(call.reply, 100))
    return { api: api.use(dedupe()), calls }
  }

  async function tapTwice(first, second = first) {
    const taps = [first()]
    await pass(30)
    await Promise.all([...taps, second(), pass(200)])
  }

  test.each([
    ['a header', (request) => (request.headers.time = ++nonce)],
    ['a parameter', (request) => (request.params = { time: ++nonce })],
    ['a field of the body', (request) => (request.data.time = ++nonce)],
    ['a header, after a wait', (request) => later(20).then(() => (request.headers.time = ++nonce))],
  ])('is one order, though an interceptor adds a timestamp as %s', async (_name, stamp) => {
    const { api, calls } = openShop()
    api.interceptor.request.use(async (request) => (await stamp(request), request))
    await tapTwice(() => api.post('/orders', ORDER))
    expect(calls).toHaveLength(1)
  })

  test('is one order, though an outer middleware adds a timestamp', async () => {
    const { api, calls } = createApi((call) => setTimeout(call.reply, 100))
    api.use((ctx, next) => ((ctx.request.headers.time = ++nonce), next())).use(dedupe())
    await tapTwice(() => api.post('/orders', ORDER))
    expect(calls).toHaveLength(1)
  })

  test('is one order if an interceptor turns dedupe on, and two if it turns it off', async () => {
    const { api, calls } = openShop()
    api.interceptor.request.use((request) => ({ ...request, dedupe: !request.dedupe }))
    await tapTwice(() => api.post('/orders', { data: {} }))
    expect(calls).toHaveLength(1)
    await tapTwice(() => api.post('/orders', ORDER))
    expect(calls).toHaveLength(3)
  })

  test.each([
    ['meta', (shop) => ({ meta: { shop } })],
    ['a claimed option', (shop) => ({ shop })],
  ])('is not taken for two orders whose %s an interceptor sends', async (_name, flags) => {
    const { api, calls } = openShop()
    api.use(defineMiddleware(['shop'], (_ctx, next) => next()))
    api.interceptor.request.use((request) => {
      request.headers.shop = request.shop ?? request.meta.shop
      return request
    })
    const order = (shop) => () => api.post('/orders', { ...ORDER, ...flags(shop) })
    await tapTwice(order('east'), order('west'))
    expect(calls.map(({ header }) => header.shop)).toEqual(['east', 'west'])
  })

  test('is not taken for the orders of two clients whose interceptors differ', async () => {
    const { api, calls } = openShop()
    const orders = ['east', 'west'].map((shop) => {
      const child = api.extend()
      child.interceptor.request.use((request) => ({ ...request, params: { shop } }))
      return () => child.post('/orders', ORDER)
    })
    await tapTwice(...orders)
    expect(calls).toHaveLength(2)
  })
})

const HOMES = {
  'a store': () => ({ options: { store: jsonStore('A') }, save() {} }),
  'an asynchronous store': () => ({
    options: { store: { ...jsonStore(), getValue: () => later(5, 'A') } },
    save() {},
  }),
  'the app': (token = 'A') => ({ options: { token: () => token }, save: (next) => (token = next) }),
  'the app, behind a promise': (token = 'A') => ({
    options: { token: () => later(5, token) },
    save: (next) => (token = next),
  }),
}

describe.each(Object.entries(HOMES))('with the token in %s', (_name, makeHome) => {
  async function loggedIn(script = answerOk) {
    const home = makeHome()
    const world = setUp(script, home.options)
    await Promise.all([world.api.get('/me'), pass(10)])
    function changeUser(token) {
      home.save(token)
      return token ? world.session.set(token) : world.session.logout()
    }
    return { ...world, changeUser }
  }

  test('a logout on the server carries the token, and that token does not come back', async () => {
    const { api, session, tokens, changeUser } = await loggedIn()
    const onChange = jest.fn()
    session.onChange(onChange)
    const outcome = codeOf(api.post('/logout'))
    changeUser()
    await pass(100)
    expect([await outcome, tokens(), session.peek()]).toEqual(['ok', ['A', 'A'], undefined])
    expect(onChange.mock.calls).toEqual([[undefined]])
  })

  test("a call that waits in an interceptor never gets the next user's token, and is sent once", async () => {
    const { api, tokens, changeUser } = await loggedIn((call, count) =>
      call.reply({}, count > 1 ? 503 : 200),
    )
    api.use(retry({ delay: 0 })).interceptor.request.use((request) => later(50, request))
    const outcome = codeOf(api.put('/address'))
    await pass(20)
    changeUser('B')
    await pass(100)
    expect([await outcome, tokens()]).toEqual(['ABORT', ['A', 'A']])
  })

  test("a guest's call gets the token of a login that its interceptor waits for", async () => {
    const { api, tokens, changeUser } = await loggedIn()
    await changeUser()
    api.interceptor.request.use(
      async (request) => (await later(20), await changeUser('B'), request),
    )
    await Promise.all([api.get('/me'), pass(100)])
    expect(tokens()).toEqual(['A', 'B'])
  })

  test("a guest's call does not pass from that user on to the next", async () => {
    const { api, tokens, changeUser } = await loggedIn()
    await changeUser()
    api.interceptor.request.use((request) => later(50, request))
    const outcome = codeOf(api.post('/orders'))
    await pass(20)
    changeUser('B')
    changeUser('C')
    await pass(100)
    expect([await outcome, tokens()]).toEqual(['ABORT', ['A']])
  })

  test("a socket that an interceptor has refused closes with its user's session", async () => {
    const home = makeHome()
    const session = auth(home.options)
    const { api, open, server } = createPhone()
    const allow = api.use(session).interceptor.request.use(() => JSON.parse('{'))
    const { socket } = open({ reconnect: { delay: () => 100 } })
    socket.send('from A')
    await pass(50)
    allow()
    home.save('B')
    session.set('B')
    await pass(1000)
    expect([socket.state, server.received]).toEqual(['closed', []])
  })
})

test("a slow read that finds the next user's token does not put it on the last user's call", async () => {
  let token = 'A'
  const { api, calls, session } = setUp(answerOk, { token: () => later(5).then(() => token) })
  await Promise.all([api.get('/me'), pass(10)])
  const outcome = codeOf(api.post('/orders'))
  session.set((token = 'B'))
  await pass(10)
  expect([await outcome, calls.map(tokenOf)]).toEqual(['ABORT', ['A']])
})

test('a socket for which an interceptor turns auth off outlives the session', async () => {
  const session = auth({ store: jsonStore('A') })
  const { api, open } = createPhone()
  api.use(session).interceptor.request.use((request) => ({ ...request, auth: false }))
  const { socket } = open()
  await pass(1000)
  await session.logout()
  expect(socket.state).toBe('open')
  socket.close()
})

test('a retry that is being signed when the session expires rejects with AUTH', async () => {
  const { api } = setUp((call) => call.reply({}, call.method === 'PUT' ? 503 : 401), {
    store: jsonStore('A'),
  })
  api
    .use(retry({ delay: 0 }))
    .use((ctx, next) => (ctx.beforeSend(({ method }) => method === 'PUT' && later(20)), next()))
  const outcome = codeOf(api.put('/a'))
  await pass(30)
  await codeOf(api.get('/b'))
  await pass(100)
  expect(await outcome).toBe('AUTH')
})
