// An entry belongs to its user, not to a token. An old one answers when a read fails.
import { auth, cache, envelope, retry, validate } from 'prequest-mini'
import { z } from 'zod'
import { pass, useFakeTimers } from '../../support/kernel'
import { createSlowApi, timed } from '../../support/slow-server'
import { jsonStore } from '../../support/stores'

useFakeTimers()

const DAY = 86400000
const userOf = (token) => token?.split('-')[0]

/** A phone whose storage outlasts each launch. A token starts with its user's name. */
function createPhone({ apply, ...cacheOptions } = {}) {
  const phone = { tokens: jsonStore(), entries: jsonStore(), account: 'mei', count: 0 }
  function respond({ path, token, query, header }) {
    if (path === '/login') return [`${phone.account}-${++phone.count}@${Date.now() + DAY / 2}`]
    const sent = token ?? query.token ?? header.token
    return (
      phone.answer?.(path) ?? [
        { user: userOf(sent), query },
        sent && sent === phone.rejected ? 401 : 200,
      ]
    )
  }
  // New objects, since stores that are the same object share their state in memory.
  const reopen = (store) => ({ ...store, getValue: () => store.getValue() })
  phone.launch = () => {
    const { api, server } = createSlowApi(respond)
    const session = auth({
      apply,
      store: reopen(phone.tokens),
      login: async (client) => (await client.post('/login')).data,
      expiresAt: (token) => Number(token.split('@')[1]),
    })
    api.use(cache({ ttl: 9 * DAY, store: reopen(phone.entries), ...cacheOptions })).use(session)
    const read = async (options) => (await timed(api.get('/me', options))).value
    const renew = () => ((phone.rejected = session.peek()), timed(api.post('/other')))
    return { api, server, session, read, renew }
  }
  return phone
}

describe.each([
  ['as a Bearer', undefined],
  ['in a header of its own', (request, token) => (request.headers.token = token)],
  ['in the query', (request, token) => (request.params = { ...request.params, token })],
])('with the token %s, an entry', (_name, apply) => {
  test('outlives renewals and relaunches, and the store has no token', async () => {
    const phone = createPhone({ apply })
    phone.answer = (path) => (path === '/me' ? [{ name: 'Mei' }] : undefined)
    await phone.launch().read()
    for (let launches = 0; launches < 3; launches++) {
      const app = phone.launch()
      await app.renew()
      if (launches === 1) expect((await app.read()).fromCache).toBe('fresh')
    }
    expect([(await phone.launch().read()).fromCache, phone.count]).toEqual(['fresh', 4])
    expect(phone.entries.text).not.toContain('mei-')
  })

  test.each([
    ['a logout', (app) => app.session.logout()],
    ['set', (app) => app.session.set('lin-9')],
    ['a change of the stored token', (_app, phone) => phone.tokens.setValue('lin-9')],
    [
      'a login that replaces, in the next launch, a token from set',
      async (app, phone) => (
        await app.session.set('mei-8'),
        await app.read(),
        phone.launch().renew()
      ),
    ],
    [
      'a login that replaces a token from set',
      async (app) => (await app.session.set('mei-8'), await app.read(), app.renew()),
    ],
  ])('does not reach the next user after %s', async (_how, changeUser) => {
    const phone = createPhone({ apply })
    const app = phone.launch()
    await app.read()
    await app.renew()
    phone.account = 'lin'
    await changeUser(app, phone)
    expect((await phone.launch().read()).data.user).toBe('lin')
  })
})

test("a guest's entry is not the user's, also after a silent login", async () => {
  const app = createPhone().launch()
  const users = []
  for (const need of ['optional', true, 'optional', false])
    users.push((await app.read({ auth: need })).data.user)
  expect(users).toEqual([undefined, 'mei', 'mei', undefined])
})

test("a parameter with the token's name still tells two requests apart", async () => {
  const app = createPhone({ apply: (request, token) => (request.headers.token = token) }).launch()
  await app.read({ params: { token: 'invite-1' } })
  expect((await app.read({ params: { token: 'invite-2' } })).data.query.token).toBe('invite-2')
})

test('a token in a form that the cache cannot find stays in the key', async () => {
  const app = createPhone({
    apply: (request, token) => (request.headers.sealed = btoa(token)),
  }).launch()
  await app.read()
  await app.session.update('mei-7')
  expect((await app.read()).fromCache).toBeUndefined()
})

describe('staleIfError', () => {
  async function withOldEntry(options, age = 2000) {
    const phone = createPhone({ ttl: 1000, staleIfError: true, ...options })
    const app = phone.launch()
    await app.read()
    await pass(age)
    app.server.log = []
    return { phone, ...app }
  }

  test.each([
    ['a lost network', 'request:fail net::ERR_INTERNET_DISCONNECTED'],
    ['a timeout', 'request:fail timeout'],
    ['the background', 'request:fail interrupted'],
    ['a 503', [{}, 503]],
  ])('answers at the first failure, from %s, before any retry', async (_name, answer) => {
    const { api, phone, server } = await withOldEntry()
    phone.answer = () => answer
    const { value, time } = await timed(api.use(retry()).get('/me'))
    expect([value.fromCache, value.data.user, time, server.log]).toEqual([
      'stale',
      'mei',
      100,
      ['GET /me'],
    ])
  })

  test("answers after totalTimeout, and in the place of a portal's page", async () => {
    const phone = createPhone({ ttl: 0, staleIfError: true })
    const { api, read } = phone.launch()
    api.use(retry({ totalTimeout: 50 })).use(envelope({ success: 0, strict: true }))
    api.defaults.retry = { totalTimeout: 0 }
    phone.answer = () => [{ code: 0 }]
    await read({ auth: false })
    expect((await read({ auth: false, retry: true })).fromCache).toBe('stale')
    phone.answer = () => ['<html>']
    expect(await read({ auth: false })).toMatchObject({ fromCache: 'stale', data: { code: 0 } })
  })

  test('answers each offline launch a day later, though the token has run out, through validate', async () => {
    const { phone } = await withOldEntry({}, DAY)
    for (let launches = 0; launches < 2; launches++) {
      const { api, server, session, read } = phone.launch()
      server.isOffline = true
      api.use(validate())
      session.getToken()
      const schema = z.object({ user: z.string().toUpperCase() })
      expect(await read({ schema })).toMatchObject({ fromCache: 'stale', data: { user: 'MEI' } })
    }
  })

  test.each([
    ['a 404', {}, {}, [{}, 404]],
    ['a refresh', {}, { cache: { refresh: true } }],
    ['an entry past its time', { staleIfError: 500 }, {}],
    ['a call that turns it off', {}, { cache: { staleIfError: false } }],
    ['a cache without it', { staleIfError: undefined }, {}],
  ])('does not answer %s', async (_name, cacheOptions, options, answer = [{}, 503]) => {
    const { api, phone } = await withOldEntry(cacheOptions)
    phone.answer = () => answer
    expect((await timed(api.get('/me', options))).error.code).toBe('HTTP')
  })

  test('does not answer once the session has ended, or the next user', async () => {
    const { api, server, session } = await withOldEntry()
    server.isOffline = true
    const ofMei = api.get('/me')
    await session.set('lin-9')
    const { value } = await timed(Promise.allSettled([ofMei, api.get('/me')]))
    expect(value.map(({ reason }) => reason.code)).toEqual(['NETWORK', 'NETWORK'])
  })

  test('a wrong value is named', () => {
    expect(() => cache({ staleIfError: '1d' })).toThrow('cache: staleIfError must be')
  })
})
