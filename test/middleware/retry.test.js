import { retry } from 'prequest-mini'
import { createApi, failureOf, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()
afterEach(() => jest.restoreAllMocks())

const status = (code, header) => (call) => call.reply({}, code, header)

/** The times, from the call, at which the kernel was called. */
async function attempts(script, options, callOptions) {
  const start = Date.now()
  const times = []
  const { api } = createApi((call) => (times.push(Date.now() - start), script(call)))
  const failure = failureOf(api.use(retry(options))('/a', callOptions))
  await jest.runAllTimersAsync()
  await failure
  return times
}

test.each([
  ...[408, 429, 500, 502, 503, 504].map((code) => [code, status(code), 3]),
  ...[400, 401, 404, 501].map((code) => [code, status(code), 1]),
  ['a network error', (call) => call.refuse(), 3],
  ['a time-out', (call) => call.refuse('request:fail timeout'), 3],
  ['an abort', (call) => call.refuse('request:fail abort'), 1],
  ['a refused domain', (call) => call.refuse('request:fail url not in domain list'), 1],
])('%s is tried the right number of times', async (_name, script, count) => {
  expect(await attempts(script)).toHaveLength(count)
})

test.each([
  [{ method: 'POST' }, 1],
  [{ method: 'PATCH' }, 1],
  [{ method: 'PUT' }, 3],
  [{ method: 'POST', retry: { methods: ['post'] } }, 3],
  [{ retry: false }, 1],
  [{ retry: { limit: 0 } }, 1],
  [{ retry: { limit: 4 } }, 5],
])('%j makes %i attempts', async (options, count) => {
  expect(await attempts(status(503), {}, options)).toHaveLength(count)
})

test('the back-off doubles under full jitter, up to its cap', async () => {
  jest.spyOn(Math, 'random').mockReturnValue(0.5)
  expect(await attempts(status(503), { limit: 4, delay: 100, maxDelay: 500 })).toEqual([
    0, 50, 150, 350, 600,
  ])
})

test.each([
  ['0', 0],
  ['5', 5000],
  ['Tue, 01 Jan 2030 00:00:07 GMT', 7000],
  ['Mon, 01 Jan 2001 00:00:00 GMT', 0],
  ['86400', 30000],
  ['soon', 11],
])('Retry-After: %s waits %i ms', async (value, wait) => {
  expect(
    await attempts(status(503, { 'Retry-After': value }), { limit: 1, delay: () => 11 }),
  ).toEqual([0, wait])
})

test('an abort in the back-off rejects at once and leaves no timer', async () => {
  const { api, calls } = createApi(status(503, { 'Retry-After': '5' }))
  const call = api.use(retry()).get('/a')
  await pass(1000)
  call.abort()
  expect((await failureOf(call)).code).toBe('ABORT')
  await pass()
  expect([calls.length, jest.getTimerCount()]).toEqual([1, 0])
})

test('each attempt starts from the same request, with its own native instance', async () => {
  const { api, calls } = createApi((call, count) => call.reply('done', count < 3 ? 500 : 200))
  const getNativeRequestInstance = jest.fn()
  api.use(retry({ delay: 0 })).use((ctx, next) => (ctx.request.data.list.push(1), next()))
  expect((await api.put('/a', { data: { list: [] }, getNativeRequestInstance })).data).toBe('done')
  expect(calls.map(({ data }) => data)).toEqual(Array(3).fill('{"list":[1]}'))
  expect(getNativeRequestInstance).toHaveBeenCalledTimes(3)
})
