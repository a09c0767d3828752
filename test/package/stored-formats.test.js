// What users stored with a release must open in every later one. Add fixtures; never edit them.
import { auth, cache, cookies, hostStore } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import stored from '../fixtures/stored-v1.json'
import { createApi, useFakeTimers } from '../support/kernel'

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
