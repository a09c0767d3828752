// What an app has let go of can be freed.
import { setImmediate } from 'node:timers/promises'
import v8 from 'node:v8'
import vm from 'node:vm'
import { cache, cookies, createWrapper, hostStore } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { useRequest } from 'prequest-mini/vue'
import { createApi } from '../support/kernel'
import { range } from '../views/service'

v8.setFlagsFromString('--expose-gc')
const gc = vm.runInNewContext('gc')

/** The bytes that stay in use after `work`, while its result is kept. */
async function bytesKeptBy(work) {
  async function measure() {
    await setImmediate()
    gc()
    return process.memoryUsage().heapUsed
  }
  const before = await measure()
  const kept = await work()
  return { bytes: (await measure()) - before, kept }
}

test('a list of 10,000 rows keeps its ids once, and not once for each page', async () => {
  const { bytes, kept } = await bytesKeptBy(async () => {
    const service = async (_, { pageNo }) => ({
      list: range(pageNo * 10, pageNo * 10 + 10),
      total: 10000,
    })
    const list = useRequest(service, { paging: { pageSize: 10, key: (row) => row } })
    await setImmediate()
    while (list.hasMore.value) await list.loadMore()
    return list
  })
  expect(kept.data.value.list).toHaveLength(10000)
  // With the ids before each page, it is about 40 MB.
  expect(bytes).toBeLessThan(10e6)
})

/** With several responses at once, a cache puts off a write, and so listens for the app's exit. */
function callThrough(middleware) {
  const { api } = createApi((call) => call.reply({}, 200, { 'Set-Cookie': 'a=1' }))
  api.use(middleware)
  return Promise.all(range(0, 20).map((path) => api.get(`/${path}`)))
}

test.each([
  ['a cache', (store) => callThrough(cache({ store }))],
  ['a cookie jar', (store) => callThrough(cookies({ store }))],
  ['a lock', (store) => createWrapper(store)(() => 'token')],
])('%s that a page made is not kept by its store', async (_name, usePage) => {
  const host = createHost('wx')
  // Whatever keeps the middleware keeps the store object that it was given too.
  async function openPage() {
    const store = hostStore(host, 'key')
    await usePage(store)
    return new WeakRef(store)
  }
  const { kept: stores } = await bytesKeptBy(async () => {
    const made = []
    while (made.length < 5) made.push(await openPage())
    host.control.hide()
    return made
  })
  // The host's one listener may hold the first.
  expect(stores.slice(1).filter((store) => store.deref())).toEqual([])
  expect(host.control.listenerCount()).toBeLessThanOrEqual(1)
})
