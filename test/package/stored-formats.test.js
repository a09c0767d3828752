// What users stored with a release must open in every later one. Add fixtures; never edit them.
import { auth, cache, cookies, create, hostStore } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import * as app from '../fixtures/stored-v1-app'
import storedOnMy from '../fixtures/stored-v1-my.json'
import storedOnWx from '../fixtures/stored-v1-wx.json'
import stored from '../fixtures/stored-v1.json'
import storedV2 from '../fixtures/stored-v2.json'
import { createApi, createKernel, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()

function launch(host, script) {
  const { api, calls } = createApi(script)
  api.use(cache({ ttl: 60000, store: hostStore(host, 'cache') }))
  api.use(auth({ login: () => 'T-new', store: hostStore(host, 'token') }))
  api.use(cookies({ store: hostStore(host, 'cookies') }))
  return { api, calls }
}

test.each([
  ['wx', (host, key, data) => host.setStorageSync(key, data)],
  ['my', (host, key, data) => host.setStorageSync({ key, data })],
])('version 1 of the token, cookies and cache opens on %s', async (platform, put) => {
  const host = createHost(platform)
  Object.entries(stored).forEach(([key, data]) => put(host, key, data))
  const { api, calls } = launch(host, (call) => call.reply('from the network'))

  expect(await api.get('/teas', { params: { page: 1 } })).toMatchObject({
    data: [{ name: '龙井' }],
    fromCache: 'fresh',
  })
  await api.get('/me')
  expect(calls.map(({ header }) => header)).toEqual([
    { Authorization: 'Bearer T-stored', Cookie: 'theme=dark; sid=abc' },
  ])
})

test('an unknown version counts as nothing stored', async () => {
  const host = createHost('wx')
  Object.entries(stored).forEach(([key, data]) =>
    host.setStorageSync(key, { ...data, version: 99 }),
  )
  const { api, calls } = launch(host, (call) => call.reply('from the network'))
  expect((await api.get('/teas', { params: { page: 1 } })).data).toBe('from the network')
  expect(calls[0].header).toEqual({ Authorization: 'Bearer T-new' })
})

describe.each([
  ['wx', storedOnWx, (host, key, data) => host.setStorageSync(key, data)],
  ['my', storedOnMy, (host, key, data) => host.setStorageSync({ key, data })],
])('what an app stored with release 0.1.0 on %s', (platform, storage, put) => {
  function upgrade() {
    const host = createHost(platform)
    Object.entries(storage).forEach(([key, data]) => put(host, key, data))
    const { kernel, calls } = createKernel((call) => call.reply('from the network'))
    const sdk = { auth, cache, cookies, create, hostStore }
    const relaunch = () => app.launch(sdk, host, kernel, () => 'T-new')
    return { clients: relaunch(), relaunch, calls }
  }

  async function expectHit(clients, [name, client, path, options]) {
    const reply = app.replyTo(name)
    expect(await clients[client].get(path, options)).toMatchObject({
      statusCode: 200,
      headers: { 'x-total': '1' },
      data: options?.responseType === 'text' ? JSON.stringify(reply) : reply,
      fromCache: 'fresh',
    })
  }

  test.each(app.CALLS.map((call) => [call[0], call]))('answers a call with %s', (_name, call) =>
    expectHit(upgrade().clients, call),
  )

  test('is all there after this release has written to the same storage', async () => {
    const { clients, relaunch } = upgrade()
    for (const api of Object.values(clients)) await api.get('/new')
    await pass(10000)
    const relaunched = relaunch()
    for (const call of app.CALLS) await expectHit(relaunched, call)
    for (const api of Object.values(relaunched))
      expect((await api.get('/new')).fromCache).toBe('fresh')
  })

  test('gives both tokens', async () => {
    const { clients, calls } = upgrade()
    await clients.member.post('/orders')
    await clients.signed.post('/orders')
    expect(calls[0].header.Authorization).toBe(`Bearer ${app.TOKEN}`)
    expect(calls[1].header['X-Staff']).toBe(app.STAFF_TOKEN.access)
  })

  const EVERYWHERE =
    'sid=abc; safe=3; hour=4; year=5; city=%E6%9D%AD%E5%B7%9E; quoted="a b=="; empty=; shared=2'
  const HOUR = 3600000

  test.each([
    ['https://api.a.test/', 0, EVERYWHERE],
    ['https://api.a.test/v1/teas/7', 0, `sid=deep; ${EVERYWHERE}`],
    ['https://api.a.test/v1/account/logout', 0, `here=1; ${EVERYWHERE}`],
    ['http://api.a.test/', 0, EVERYWHERE.replace('safe=3; ', '')],
    ['https://v2.api.a.test/', 0, 'shared=2'],
    ['https://api.a.test/', HOUR, EVERYWHERE.replace('hour=4; ', '')],
    ['https://api.a.test/', 366 * 24 * HOUR, EVERYWHERE.replace('hour=4; year=5; ', '')],
  ])('gives %s its cookies after %i ms', async (url, age, expected) => {
    jest.setSystemTime(app.WRITTEN_AT + age)
    const { clients, calls } = upgrade()
    await clients.member.post(url)
    expect(calls[0].header.Cookie).toBe(expected)
  })
})

test("version 2 of the cache opens, with the entry from before its user's renewal", async () => {
  const host = createHost('wx')
  Object.entries(storedV2).forEach(([key, data]) => host.setStorageSync(key, data))
  const { api } = launch(host, (call) => call.reply('from the network'))
  expect(await api.get('/me')).toMatchObject({ data: { name: '小梅' }, fromCache: 'fresh' })
})
