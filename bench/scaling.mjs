// Run with --expose-gc. Checks that cost grows no faster than the work, and that nothing leaks.
import assert from 'node:assert'
import {
  auth,
  cache,
  cookies,
  create,
  dedupe,
  latest,
  queue,
  resume,
  retry,
  stream,
  validate,
} from '../dist/node/index.mjs'
import { median, millisecondsOf, printTable } from './measure.mjs'

const ROUNDS = 21
const baseURL = 'https://a.test'
const times = (count, make) => Array.from({ length: count }, (_item, index) => make(index))

function clientOn(header = () => ({})) {
  const kernel = (options) =>
    options.success({ statusCode: 200, data: '{"id":7}', header: header(options) })
  return create(kernel, { baseURL })
}

async function oneLogin(size) {
  let logins = 0
  const api = clientOn().use(auth({ login: async () => `T${++logins}` }))
  await Promise.all(times(size, () => api.get('/me')))
  assert.equal(logins, 1)
}

/** Fills the cache, reads all of it, and replaces all of it. */
async function fullCache(size) {
  const api = clientOn().use(cache({ maxEntries: size }))
  for (const [first, isHit] of [
    [0, false],
    [0, true],
    [size, false],
  ]) {
    for (let id = first; id < first + size; id++)
      assert.equal(!!(await api.get(`/items/${id}`)).fromCache, isHit)
  }
}

/** Fills the jar at 100 cookies a domain, one cookie a request. */
async function fullJar(size) {
  let count = 0
  let sent
  const api = clientOn(
    ({ header }) => ((sent = header.Cookie), { 'Set-Cookie': `c${count++}=1` }),
  ).use(cookies())
  for (let index = 0; index < size; index++)
    await api.get(`https://d${Math.floor(index / 100)}.test/`)
  assert.equal(sent.split('; ').length, 99)
}

async function longStream(size, atEnd) {
  const chunk = { data: new TextEncoder().encode('data: {"text":"一杯龙井茶"}\n\n').buffer }
  let events = 0
  let deliver, finish
  const api = create(
    ({ success }) => ((finish = success), { onChunkReceived: (listener) => (deliver = listener) }),
  )
  const done = stream(api, baseURL, { onEvent: () => events++ })
  for (let index = 0; index < size; index++) deliver(chunk)
  atEnd?.()
  finish({ statusCode: 200 })
  await done
  assert.equal(events, size)
}

const rows = []
for (const [name, work, size] of [
  ['Parallel requests behind one login', oneLogin, 10000],
  ['Cache entries', fullCache, 5000],
  ['Cookies', fullJar, 3000],
  ['Stream events', longStream, 200000],
]) {
  const [tenths, wholes] = [[], []]
  for (let round = 0; round < ROUNDS; round++) {
    // Ten tenths in a row, so that both sides pay for as much garbage.
    const tenTimes = await millisecondsOf(async () => {
      for (let count = 0; count < 10; count++) await work(size / 10)
    })
    tenths.push(tenTimes / 10)
    wholes.push(await millisecondsOf(() => work(size)))
  }
  const [tenth, whole] = [median(tenths), median(wholes)]
  rows.push([name, size, tenth.toFixed(1), whole.toFixed(1), (whole / tenth).toFixed(1)])
}
printTable(
  `Scaling (${process.execArgv.join(' ')})`,
  ['Work', 'Size', 'A tenth, ms', 'All, ms', 'Ratio'],
  rows,
)

function heapKilobytes() {
  globalThis.gc()
  return process.memoryUsage().heapUsed / 1024
}

async function heapGrowthOfRequests() {
  const host = { onAppShow() {}, offAppShow() {} }
  const api = clientOn(() => ({ 'Set-Cookie': 's=1' }))
  const layers = [
    latest(),
    cache(),
    dedupe(),
    validate(),
    auth({ login: () => 'T' }),
    resume(host),
    retry(),
    queue(),
    cookies(),
  ]
  layers.forEach((layer) => api.use(layer))
  const schema = { '~standard': { validate: (value) => ({ value }) } }
  const { signal } = new AbortController()
  const send = async (from, to) => {
    for (let id = from; id < to; id++)
      await api.get(`/items/${id}`, { schema, signal, latest: `key ${id}`, timeout: 9000 })
  }
  await send(-5000, 0)
  const before = heapKilobytes()
  await send(0, 100000)
  const growth = heapKilobytes() - before
  // Keeps the client alive across the measurement.
  await send(0, 1)
  return growth
}

async function heapGrowthOfStream() {
  const before = heapKilobytes()
  let growth
  await longStream(1e6, () => (growth = heapKilobytes() - before))
  return growth
}

printTable(
  'Heap growth',
  ['Work', 'KB'],
  [
    ['100,000 requests, every middleware on', (await heapGrowthOfRequests()).toFixed(0)],
    ['1,000,000 events, before the stream ends', (await heapGrowthOfStream()).toFixed(0)],
  ],
)
