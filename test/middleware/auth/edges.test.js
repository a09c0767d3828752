import { auth, cache } from 'prequest-mini'
import { answerOk, createApi, pass, useFakeTimers } from '../../support/kernel'
import { jsonStore } from '../../support/stores'
import { accepting, codeOf, later, setUp, tokenOf } from './set-up'

useFakeTimers()

const isFor = (path, call) => call.url.endsWith(path)

test("another service's AUTH, thrown by the app's middleware, renews no token", async () => {
  const partner = setUp(accepting(), { store: jsonStore('P') })
  const refresh = jest.fn(() => 'T2')
  const { api, session } = setUp(answerOk, { store: jsonStore('T1'), refresh })
  api.use((_ctx, next) => partner.api.get('/ticket').then(next))
  expect(await codeOf(api.get('/a'))).toBe('AUTH')
  expect([session.peek(), refresh.mock.calls]).toEqual(['T1', []])
})

test("a guest's calls that asked for one login all reject with AUTH, also after it", async () => {
  const { api, calls, session, onLoginRequired } = setUp()
  const outcomes = [codeOf(api.get('/a')), codeOf(api.get('/b'))]
  calls[0].reply({}, 401)
  await pass()
  await session.set('mei')
  calls[1].reply({}, 401)
  expect(await Promise.all(outcomes)).toEqual(['AUTH', 'AUTH'])
  expect(onLoginRequired).toHaveBeenCalledTimes(1)
})

describe('the calls of a renewal', () => {
  test('are not served from a cache', async () => {
    const login = async (client) => (await client.get('/login')).data.token
    const script = (call, count) => call.reply(count === 1 ? {} : { token: 'T' })
    const { api } = setUp(script, { login })
    api.use(cache({ ttl: 60000 }))
    expect([await codeOf(api.get('/a')), await codeOf(api.get('/a'))]).toEqual(['AUTH', 'ok'])
  })

  test("do not end with the client's default signal", async () => {
    const page = new AbortController()
    const script = (call) => setTimeout(call.reply, 100, { token: 'T' })
    const { api } = createApi(script, { signal: page.signal })
    api.use(auth({ login: async (client) => (await client.post('/login')).data.token }))
    const { signal } = new AbortController()
    const outcomes = [codeOf(api.get('/a')), codeOf(api.get('/b', { signal }))]
    await pass(50)
    page.abort()
    await pass(1000)
    expect(await Promise.all(outcomes)).toEqual(['ABORT', 'ok'])
  })

  test.each([false, true])(
    'to log in are in the background only if all who wait are (%s)',
    async (background) => {
      const { api } = setUp(
        (call) => (isFor('/login', call) ? call.reply() : accepting('T2')(call)),
        {
          store: jsonStore('T1'),
          refresh: () => later(100),
          login: (client) => client.post('/login').then(() => 'T2'),
        },
      )
      const seen = []
      api.use(({ request }, next) => (request.path === '/login' && seen.push(request), next()))
      api.get('/poll', { background: true })
      api.get('/a', { background })
      await pass(100)
      expect(seen.map((request) => !!request.background)).toEqual([background])
    },
  )

  test('are judged by the last, so a lost one before it does not save the session', async () => {
    const { api, session, onLoginRequired } = setUp(
      (call) => (isFor('/lost', call) ? call.refuse() : call.reply({}, tokenOf(call) ? 401 : 200)),
      {
        store: jsonStore('T1'),
        async refresh(client) {
          await client.get('/lost').catch(() => {})
          return (await client.post('/refresh')).data.token
        },
      },
    )
    expect(await codeOf(api.get('/a'))).toBe('AUTH')
    expect([session.peek(), onLoginRequired.mock.calls.length]).toEqual([undefined, 1])
  })

  test('can be rejected in a body that they asked for as bytes', async () => {
    const BYTES = { responseType: 'arraybuffer' }
    const data = Uint8Array.from(Buffer.from('{"code":401}')).buffer
    const { api, session, tokens } = setUp((call) => call.success({ statusCode: 200, data }), {
      store: jsonStore('T1'),
      isExpired: (response) => response.data.code === 401,
      refresh: (client) => client.post('/refresh', BYTES).then(() => 'garbage'),
    })
    expect(await codeOf(api.get('/a', BYTES))).toBe('AUTH')
    expect([tokens(), session.peek()]).toEqual([['T1', undefined], undefined])
  })
})

describe('with a token that the app keeps', () => {
  const failing = () => Promise.reject(new Error('storage is locked'))

  test('a slow answer from token does not undo a later one that came at once', async () => {
    const token = jest.fn(() => 'lin').mockReturnValueOnce(later(100, 'mei'))
    const { api, session, calls } = setUp(answerOk, { token })
    const heard = jest.fn()
    session.onChange(heard)
    codeOf(api.get('/old'))
    api.get('/new')
    await pass(100)
    expect(tokenOf(calls.find((call) => isFor('/new', call)))).toBe('lin')
    expect(heard.mock.calls).toEqual([['mei'], ['lin']])
  })

  test("once token answers at once again, the kernel starts in the caller's tick", async () => {
    const token = jest.fn(() => 'mei').mockResolvedValueOnce('mei')
    const { api, tokens } = setUp(answerOk, { token })
    await api.get('/a')
    api.get('/b')
    expect(tokens()).toEqual(['mei', 'mei'])
  })

  // Jest fails a test that leaves a rejection unhandled.
  test('a failure of token leaves no rejection unhandled while it waits its turn', async () => {
    const token = jest.fn(failing).mockReturnValueOnce(later(100, 'mei'))
    const { api, calls } = setUp(answerOk, { token })
    codeOf(api.get('/a'))
    codeOf(api.get('/b'))
    await pass(50)
    expect(calls).toEqual([])
  })

  test('peek leaves no rejection unhandled if token fails', async () => {
    expect(auth({ token: failing }).peek()).toBeUndefined()
    await pass()
  })

  test("a logout aborts the refresh's request", async () => {
    const refresh = (client) => client.post('/refresh')
    const { api, calls, session } = setUp(undefined, { token: () => 'mei', refresh })
    codeOf(api.get('/a'))
    calls[0].reply({}, 401)
    await pass()
    await session.logout()
    expect(calls[1].task.abort).toHaveBeenCalled()
  })

  test('a call waits for a running login, and does not try the expired token again', async () => {
    let token = 'old'
    const login = jest.fn(() => later(100).then(() => (token = 'new'))).mockReturnValueOnce(null)
    const { api, tokens } = setUp(accepting('new'), { token: () => token, login })
    expect(await codeOf(api.get('/a'))).toBe('AUTH')
    const outcomes = [codeOf(api.get('/poll', { background: true })), codeOf(api.get('/b'))]
    await pass(100)
    expect(await Promise.all(outcomes)).toEqual(['ok', 'ok'])
    expect(tokens()).toEqual(['old', 'new', 'new'])
  })
})
