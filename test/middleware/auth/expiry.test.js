// expiresAt and getToken save round trips, and a renewal with no usable answer costs no session.
import { auth, cache, dedupe, envelope, feedback } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { pass, useFakeTimers } from '../../support/kernel'
import { createSlowApi, timed } from '../../support/slow-server'
import { jsonStore } from '../../support/stores'
import { later } from './set-up'

useFakeTimers()

const HOUR = 3600000
const expiresAt = (token) => Number(token.split('@')[1])
const tokenUntil = (time, name = 'old') => `${name}@${Date.now() + time}`

function setUp(options, { lifetime = HOUR, onRenew } = {}) {
  let count = 0
  const world = createSlowApi(({ path, token }) => {
    if (!/login|refresh/.test(path)) return [{ token }, token?.startsWith('bad') ? 401 : 200]
    return (
      onRenew?.(++count) ?? [{ token: tokenUntil(lifetime, `new${onRenew ? count : ++count}`) }]
    )
  })
  const onLoginRequired = jest.fn()
  const session = auth({ expiresAt, onLoginRequired, ...options })
  return { ...world, api: world.api.use(session), session, onLoginRequired }
}

const login = async (client) => (await client.post('/login')).data.token
const refresh = async (client) => (await client.post('/refresh')).data.token

describe('expiresAt', () => {
  test.each([
    ['a store', (token) => ({ store: jsonStore(token), refresh })],
    [
      'the app',
      (token) => ({
        token: () => token,
        refresh: async (client) => (token = await refresh(client)),
      }),
    ],
  ])('renews a token from %s that has run out, once, with no rejection', async (_name, options) => {
    const { api, server } = setUp(options(tokenUntil(-1)))
    const { time } = await timed(Promise.all([api.get('/a'), api.post('/b', { auth: 'optional' })]))
    expect([time, server.log]).toEqual([200, ['POST /refresh', 'GET /a', 'POST /b']])
  })

  test('leaves a token alone until its time', async () => {
    const { api, server } = setUp({ store: jsonStore(tokenUntil(HOUR)), login })
    await timed(api.get('/a'))
    await pass(HOUR)
    await timed(api.get('/b'))
    expect(server.log).toEqual(['GET /a', 'POST /login', 'GET /b'])
  })

  test('on a clock that is a day ahead, renews once and not at every call', async () => {
    const { api, server, session } = setUp({ login }, { lifetime: -24 * HOUR })
    for (const path of ['/a', '/b']) await timed(api.get(path))
    await session.set(tokenUntil(-HOUR))
    await timed(api.get('/c'))
    expect(server.log).toEqual(['POST /login', 'GET /a', 'GET /b', 'GET /c'])
  })

  test('with no way to renew, asks for a login and sends nothing', async () => {
    const { api, server, session, onLoginRequired } = setUp({ store: jsonStore(tokenUntil(-1)) })
    const { error } = await timed(api.get('/a'))
    expect([error.code, server.log, session.peek()]).toEqual(['AUTH', [], undefined])
    expect(onLoginRequired).toHaveBeenCalledTimes(1)
  })

  test('a cached answer neither starts the renewal nor waits for one', async () => {
    const { api, server, session } = setUp({ store: jsonStore(tokenUntil(1000)), login })
    api.use(cache({ ttl: HOUR })).use(dedupe())
    await timed(api.get('/a'))
    await pass(1000)
    expect([await timed(api.get('/a')), server.log]).toMatchObject([{ time: 0 }, ['GET /a']])
    session.getToken()
    expect(await timed(api.get('/a'))).toMatchObject({ time: 0, value: { fromCache: 'fresh' } })
    expect((await timed(api.get('/b'))).value.data.token).toMatch(/^new1/)
  })

  test('a call that the cache cannot answer is sent, though an inner layer hides errors', async () => {
    const { api } = setUp({ store: jsonStore(tokenUntil(-1)), login })
    api.use(cache()).use((ctx, next) => next().catch(() => (ctx.response = { data: 'hidden' })))
    expect((await timed(api.get('/a'))).value.data.token).toMatch(/^new1/)
  })

  test('if wx.login fails offline, the token stays and the server decides', async () => {
    const token = tokenUntil(-1)
    const failing = jest.fn(() => Promise.reject({ errMsg: 'login:fail' }))
    const { api, server, session, onLoginRequired } = setUp({
      store: jsonStore(token),
      login: failing,
    })
    server.isOffline = true
    for (let turn = 0; turn < 2; turn++)
      expect((await timed(api.get('/a'))).error.code).toBe('NETWORK')
    expect([session.peek(), failing.mock.calls.length, onLoginRequired.mock.calls]).toEqual([
      token,
      1,
      [],
    ])
    await expect(session.getToken()).rejects.toEqual({ errMsg: 'login:fail' })
  })

  test('a time in seconds is named, and renews nothing', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {})
    const { api, server } = setUp({ store: jsonStore(`old@${Date.now() / 1000 + 60}`), login })
    await timed(api.get('/a'))
    expect([server.log, warn.mock.calls]).toEqual([
      ['GET /a'],
      [[expect.stringContaining('milliseconds')]],
    ])
    warn.mockRestore()
  })

  test('must be a function', () => {
    expect(() => auth({ expiresAt: 7200 })).toThrow('auth: expiresAt must be a function')
  })
})

describe('getToken', () => {
  test('shares one login with the calls, and then gives its token at once', async () => {
    const { api, server, session } = setUp({ login })
    const tokens = [session.getToken(), session.getToken()]
    await pass(60)
    const { time, value } = await timed(api.get('/a'))
    expect([time, server.log]).toEqual([140, ['POST /login', 'GET /a']])
    expect(await Promise.all([...tokens, session.getToken()])).toEqual(
      Array(3).fill(value.data.token),
    )
  })

  test.each([
    ['no login', {}],
    ['a login that finds no account', { login: () => undefined }],
    [
      'a token that cannot be renewed',
      { store: jsonStore('old@1000000000000'), refresh: () => undefined },
    ],
  ])('gives a guest undefined with %s, and opens no login page', async (_name, options) => {
    const { session, onLoginRequired } = setUp(options)
    expect([await session.getToken(), onLoginRequired.mock.calls]).toEqual([undefined, []])
  })

  test('shows no failure unless a call waits too, and needs no catch', async () => {
    const host = createHost('wx')
    const { api, server, session } = setUp({ login })
    api.defaults.loading = true
    api.use(feedback(host, { delay: 0 }))
    server.isOffline = true
    session.getToken()
    await pass(5000)
    expect(host.control.shown).toEqual([])
    const getting = session.getToken()
    await timed(api.get('/a', { loading: false }))
    await expect(getting).rejects.toMatchObject({ code: 'NETWORK' })
    expect(host.control.shown).toMatchObject([{ kind: 'toast' }])
  })

  test("gives a guest the token of a set that overtakes the login, and a user never the next user's", async () => {
    const { session } = setUp({ login, store: jsonStore() })
    const asGuest = session.getToken()
    await session.set(tokenUntil(1000, 'A'))
    expect(await asGuest).toMatch(/^A/)
    await pass(1000)
    const asUser = session.getToken()
    await session.set(tokenUntil(HOUR, 'B'))
    expect(await asUser).toBeUndefined()
  })

  test('says so if the session has no client', async () => {
    await expect(auth({ login }).getToken()).rejects.toThrow('add it to a client')
  })
})

describe('a renewal with no usable answer', () => {
  const pairOf = async (client) => ({ ...(await client.post('/refresh')).data, refresh: 'kept' })
  const apply = (request, { token }) => (request.headers.Authorization = `Bearer ${token}`)

  describe.each(['<html>502</html>', '{"token":"ne', 'Warning: x {"token":"t"}'])(
    'such as %s',
    (page) => {
      test.each([
        ['returns nothing', { store: jsonStore('bad'), refresh }],
        [
          'throws',
          { store: jsonStore('bad'), refresh: async (client) => (await refresh(client)).trim() },
        ],
        ['makes a token of it', { store: jsonStore({ token: 'bad' }), refresh: pairOf, apply }],
        ['is a login', { store: jsonStore('bad'), login }],
      ])('costs no session if the function %s', async (_name, { store, ...options }) => {
        const onRenew = (count) => (count === 1 ? [page] : undefined)
        const own = { ...options, store: jsonStore(store.getValue()), expiresAt: undefined }
        const { api, onLoginRequired } = setUp(own, { onRenew })
        expect((await timed(api.get('/a'))).error.code).toBe('PARSE')
        expect((await timed(api.get('/a'))).value.data.token).toMatch(/^new2/)
        expect(onLoginRequired).not.toHaveBeenCalled()
      })
    },
  )

  test('a login may still read a web page on its way', async () => {
    const onRenew = (count) => (count === 1 ? ['<form>'] : undefined)
    const { api } = setUp(
      { login: (client) => client.get('/login').then(() => login(client)) },
      { onRenew },
    )
    expect((await timed(api.use(envelope({ success: 0 })).get('/a'))).value.data.token).toMatch(
      /^new2/,
    )
  })

  describe.each([
    ['a store', () => ({ options: { store: jsonStore('bad') }, save: (token) => token })],
    [
      'the app',
      (kept = 'bad') => ({
        options: { token: () => kept },
        save: (token) => (kept = token ?? kept) && token,
      }),
    ],
  ])('a refresh that answers after the timeout, with the token in %s', (_name, makeHome) => {
    /** The refresh token works once, and that answer takes 1,500 ms. */
    async function afterTimeout() {
      const { options, save } = makeHome()
      const slow = jest
        .fn(() => later(100))
        .mockImplementationOnce(() => later(1500, 'late').then(save))
      const world = setUp({ ...options, expiresAt: undefined, timeout: 1000, refresh: slow })
      expect((await timed(world.api.get('/a'))).error.code).toBe('TIMEOUT')
      return { ...world, save }
    }

    test.each([
      ['after it', 1000],
      ['just before it', 350],
      ['well before it', 0],
    ])('serves a call that comes %s', async (_when, wait) => {
      const { api, onLoginRequired } = await afterTimeout()
      await pass(wait)
      expect((await timed(api.get('/a'))).value.data.token).toBe('late')
      expect(onLoginRequired).not.toHaveBeenCalled()
    })
  })

  test("a late answer does not replace the next user's token", async () => {
    const { api, session } = setUp({
      store: jsonStore('bad'),
      expiresAt: undefined,
      timeout: 1000,
      refresh: () => later(1500, 'late'),
    })
    await timed(api.get('/a'))
    await session.set('B')
    await pass(1000)
    expect(session.peek()).toBe('B')
  })

  test('a refresh that never answers delays the login page by one timeout, and no longer', async () => {
    const hanging = jest.fn().mockReturnValueOnce(new Promise(() => {}))
    const { api } = setUp({
      store: jsonStore('bad'),
      expiresAt: undefined,
      timeout: 1000,
      refresh: hanging,
    })
    await timed(api.get('/a'))
    expect(await timed(api.get('/a'))).toMatchObject({ time: 1100, error: { code: 'AUTH' } })
  })
})
