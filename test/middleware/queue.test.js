import fc from 'fast-check'
import { auth, cache, cookies, createUpload, dedupe, PreQuest, queue, retry } from 'prequest-mini'
import { runExample } from '../apps/manual'
import { createKernel, pass, useFakeTimers } from '../support/kernel'
import { createSlowApi, timed } from '../support/slow-server'
import { jsonStore } from '../support/stores'
import { range } from '../views/service'
import { codeOf } from './auth/set-up'

useFakeTimers()

function setUp(options, respond = () => ['ok'], defaults) {
  const world = createSlowApi(respond, defaults)
  const burst = (count, own) =>
    range(0, count).map((index) => codeOf(world.api.get(`/${index}`, own)))
  world.api.use(queue(options))
  return { ...world, burst }
}

test("a tap goes out at once behind 30 background calls, in the caller's own tick", async () => {
  const { api, server, burst } = setUp()
  const outcomes = burst(30, { background: true })
  const tap = api.get('/tap')
  expect(server.log).toEqual([...range(0, 6).map((index) => `GET /${index}`), 'GET /tap'])
  expect((await timed(tap)).time).toBe(100)
  expect((await timed(Promise.all(outcomes))).value).toEqual(Array(30).fill('ok'))
})

test("a user's calls go first and in their order, and timeout starts when each is sent", async () => {
  const { api, server } = setUp({ limit: 1 }, undefined, { timeout: 150 })
  const calls = ['/b1', '/b2', '/u1', '/u2'].map((path) =>
    api.get(path, { background: path[1] === 'b' }),
  )
  expect((await timed(Promise.all(calls))).time).toBe(400)
  expect(server.log).toEqual(['GET /b1', 'GET /u1', 'GET /u2', 'GET /b2'])
})

test('a background request that the user has joined goes first', async () => {
  const { api, burst } = setUp()
  api.use(dedupe())
  burst(30, { background: true })
  expect((await timed(api.get('/29'))).time).toBe(100)
})

test("a background call does not take the place that the user's calls have left", async () => {
  const { api, burst } = setUp()
  burst(9)
  burst(1, { background: true })
  expect((await timed(api.get('/tap'))).time).toBe(100)
})

test("a view's background call goes before the others", async () => {
  const { api, burst } = setUp()
  burst(30, { background: true })
  const callScope = { signal: new AbortController().signal, background: true }
  expect((await timed(api.get('/next-page', { callScope }))).time).toBe(200)
})

test('a child that has the same queue again takes one place for each attempt', async () => {
  const shared = queue({ limit: 2 })
  const child = createSlowApi(() => ['ok'])
    .api.use(shared)
    .extend()
    .use(shared)
  expect((await timed(Promise.all(range(0, 6).map(() => child.get('/a'))))).time).toBe(300)
})

test('an isolated call from a beforeSend step passes a full queue', async () => {
  const { api, burst } = setUp({ limit: 2 })
  const keys = api.extend({ isolate: true })
  api.use((ctx, next) => (ctx.beforeSend(() => keys.get('/key')), next()))
  expect((await timed(Promise.all(burst(4)))).value).toEqual(Array(4).fill('ok'))
})

test('no limit is passed, the last place is the user’s, and the queue always drains', async () => {
  const call = fc.record({
    lane: fc.constantFrom('user', 'background', 'file'),
    at: fc.nat(300),
    takes: fc.nat(200),
    end: fc.constantFrom('resolve', 'resolve', 'reject', 'throw', 'abort'),
  })
  const limit = fc.integer({ min: 1, max: 5 })
  const limits = fc.record({ limit, backgroundLimit: limit, fileLimit: limit })
  await fc.assert(
    fc.asyncProperty(limits, fc.array(call, { size: 'medium' }), async (options, plans) => {
      const running = new Set()
      const peaks = { all: 0, background: 0, file: 0, notUser: 0 }
      // This adapter ignores an abort, and then never settles.
      function adapter({ meta: plan, signal }) {
        if (plan.end === 'throw') throw new Error('no adapter')
        running.add(plan)
        signal.addEventListener('abort', () => running.delete(plan))
        const count = (lane) => [...running].filter((other) => other.lane === lane).length
        const now = {
          all: running.size,
          background: count('background'),
          file: count('file'),
          notUser: running.size - count('user'),
        }
        for (const name in now) peaks[name] = Math.max(peaks[name], now[name])
        return new Promise((resolve, reject) => {
          if (plan.end !== 'abort')
            setTimeout(() => (running.delete(plan), { resolve, reject }[plan.end]()), plan.takes)
        })
      }
      const api = PreQuest.create(adapter).use(queue(options))
      let settled = 0
      for (const plan of plans)
        setTimeout(() => {
          const transfer = plan.lane === 'file' ? 'upload' : undefined
          const made = api('/a', { meta: plan, transfer, background: plan.lane === 'background' })
          made.catch(() => {}).then(() => settled++)
          if (plan.end === 'abort') setTimeout(made.abort, plan.takes)
        }, plan.at)
      await pass(60000)
      expect(settled).toBe(plans.length)
      expect(peaks.all).toBeLessThanOrEqual(options.limit)
      expect(peaks.background).toBeLessThanOrEqual(options.backgroundLimit)
      expect(peaks.file).toBeLessThanOrEqual(options.fileLimit)
      expect(peaks.notUser).toBeLessThanOrEqual(Math.max(options.limit - 1, 1))
    }),
    { seed: 28, numRuns: 60 },
  )
})

test('a call that waits for a retry, or that the cache answers, needs no place', async () => {
  const { api } = setUp({ limit: 1 }, ({ path }) => ({ '/busy': [{}, 503], '/a': ['ok'] })[path])
  api.use(retry({ delay: () => 5000 })).use(cache())
  codeOf(api.get('/busy'))
  expect((await timed(api.get('/a'))).time).toBe(200)
  codeOf(api.get('/dead'))
  expect((await timed(api.get('/a'))).time).toBe(0)
})

test('a full queue does not hold up a renewal', async () => {
  const { api, burst } = setUp({ limit: 2 }, ({ path }) => (path === '/login' ? ['T'] : undefined))
  const session = auth({ login: async (client) => (await client.post('/login')).data })
  api.use(session)
  burst(5, { auth: false })
  expect(await timed(session.getToken())).toEqual({ value: 'T', time: 100 })
})

test("a user's waiting calls end with the session, and a guest's go on", async () => {
  const { api, calls, burst } = setUp({ limit: 1 })
  const session = auth({ store: jsonStore('A') })
  api.use(session)
  const ofUser = burst(3)
  await session.logout()
  const ofGuest = burst(1)
  await session.set('B')
  expect((await timed(Promise.all([...ofUser, ...ofGuest]))).value).toEqual([
    'ok',
    'ABORT',
    'ABORT',
    'ok',
  ])
  expect(calls.map(({ header }) => header.Authorization)).toEqual(['Bearer A', undefined])
})

test('a call gets the cookies and the signature of the moment when it leaves the queue', async () => {
  const { api, calls, burst } = setUp({ limit: 1 }, () => [{}, 200, { 'Set-Cookie': 'sid=1' }])
  api
    .use(cookies())
    .use((ctx, next) => (ctx.beforeSend(({ headers }) => (headers.time = Date.now())), next()))
  await timed(Promise.all(burst(2)))
  expect([calls[1].header.Cookie, calls[1].header.time - calls[0].header.time]).toEqual([
    'sid=1',
    100,
  ])
})

test.each([
  ['limit', 0],
  ['limit', '10'],
  ['backgroundLimit', 0.5],
  ['fileLimit', -1],
  ['concurrency', 3],
])('a wrong %s (%p) is named', (name, value) => {
  const error = expect.objectContaining({
    code: 'CONFIG',
    message: expect.stringContaining(`queue: ${name}`),
  })
  expect(() => queue({ [name]: value })).toThrow(error)
})

describe("the manual's recipe for several files", () => {
  const PHOTOS = range(0, 20).map((index) => ({ filePath: `${index}.png` }))
  afterEach(() => delete globalThis.wx)

  /** The host sends ten files at once, and each takes 12 s. It fails those in `failing` once. */
  function launch(layers, failing = []) {
    const turns = Array(10).fill(Date.now())
    const { kernel, calls } = createKernel((call) => {
      const wait = Math.max(turns.shift() - Date.now(), 0)
      turns.push(Date.now() + wait + 12000)
      call.task.onProgressUpdate = (listener) => {
        for (const progress of [25, 50, 75])
          setTimeout(listener, wait + progress * 120, { progress })
      }
      const fails =
        failing.includes(call.filePath) && failing.splice(failing.indexOf(call.filePath), 1)
      setTimeout(
        () => (fails ? call.refuse() : call.reply({ url: `cdn/${call.filePath}` })),
        wait + 12000,
      )
    })
    globalThis.wx = { uploadFile: kernel }
    const { api } = createSlowApi(() => {}, { timeout: 10000 })
    for (const layer of layers) api.use(layer)
    const modules = { './api': { api: api.unwrap() }, 'prequest-mini/files': { createUpload } }
    return { calls, ...runExample('docs/files.md', 'utils/photos.js', modules) }
  }

  test('loses half of 20 files without queue', async () => {
    const { value } = await timed(launch([]).uploadPhotos(PHOTOS, () => {}))
    expect(value.filter(({ hasFailed }) => hasFailed)).toHaveLength(10)
  })

  test('sends all with it, in order and with progress, and then only those that failed', async () => {
    const { uploadPhotos, calls } = launch(
      [queue(), retry({ totalTimeout: 20000 })],
      ['3.png', '17.png'],
    )
    const percents = PHOTOS.map(() => [])
    const { value: first } = await timed(
      uploadPhotos(PHOTOS, (index, { percent }) => percents[index].push(percent)),
    )
    expect([percents[19], percents[3]]).toEqual([
      [0, 25, 50, 75, 100],
      [0, 25, 50, 75, 0],
    ])
    expect(first.filter(({ hasFailed }) => hasFailed).map(({ filePath }) => filePath)).toEqual([
      '3.png',
      '17.png',
    ])

    const { value: second } = await timed(uploadPhotos(first, () => {}))
    expect(second).toEqual(
      PHOTOS.map(({ filePath }) => ({ filePath, percent: 100, url: `cdn/${filePath}` })),
    )
    expect(calls).toHaveLength(22)
  })
})
