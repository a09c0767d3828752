import { InterceptorMiddleware, PreQuest, retry } from 'prequest-mini'
import { answerOk, createApi, failureOf } from '../support/kernel'

const boom = new Error('boom')
const explode = () => {
  throw boom
}

test('both chains run in registration order, sync or async, until removed', async () => {
  const client = PreQuest.create((request) => request.path)
  client.interceptor.request.use(async (request) => ({ ...request, path: `${request.path}a` }))
  const remove = client.interceptor.request.use((request) => ({ path: `${request.path}b` }))
  client.interceptor.response.use(async (text) => `${text}c`)
  client.interceptor.response.use((text) => `${text}d`)
  expect(await client('/')).toBe('/abcd')
  remove()
  expect(await client('/')).toBe('/acd')
})

test("one client's interceptors never run for another", async () => {
  const [x, y] = [createApi(answerOk).api, createApi(answerOk).api]
  const interceptor = jest.fn((request) => request)
  x.interceptor.request.use(interceptor)
  await y.get('/a')
  expect(interceptor).not.toHaveBeenCalled()
})

test.each([
  ['throws', explode],
  ['rejects', () => Promise.reject(boom)],
])('onError gets what its own onValue %s, and may recover', async (_name, onValue) => {
  const { api, calls } = createApi(answerOk)
  api.interceptor.request.use(onValue, () => ({ url: 'https://b.test/fallback' }))
  api.interceptor.response.use(onValue, (error) => error.message)
  api.interceptor.response.use((text) => `${text}!`)
  expect(await api.get('/a')).toBe('boom!')
  expect(calls[0].url).toBe('https://b.test/fallback')
})

test('a response onError gets HTTP, network and request-interceptor failures', async () => {
  const { api } = createApi((call, count) => (count === 1 ? call.reply({}, 500) : call.refuse()))
  const skipped = jest.fn()
  api.interceptor.response.use(skipped)
  api.interceptor.response.use(null, (error) => error.code ?? error.message)
  expect([await api.get('/a'), await api.get('/a')]).toEqual(['HTTP', 'NETWORK'])
  api.interceptor.request.use(explode)
  expect(await api.get('/a')).toBe('boom')
  expect(skipped).not.toHaveBeenCalled()
})

test.each([
  ['onValue', () => {}, undefined],
  ['async onValue', async () => {}, undefined],
  ['onError', explode, () => {}],
])('a request %s that returns nothing is a CONFIG error', async (_name, onValue, onError) => {
  const { api, calls } = createApi(answerOk)
  api.interceptor.request.use(onValue, onError)
  api.interceptor.request.use((request) => ({ ...request, url: '/never' }))
  expect(await failureOf(api.get('/a'))).toMatchObject({
    code: 'CONFIG',
    message: expect.stringContaining('must return the request'),
  })
  expect(calls).toHaveLength(0)
})

test('InterceptorMiddleware runs where it is put in the onion', async () => {
  const { api, calls } = createApi((call, count) => call.reply({ count }, count < 2 ? 503 : 200))
  const perAttempt = new InterceptorMiddleware()
  let attempts = 0
  perAttempt.request.use((request) => ({ ...request, params: { attempt: ++attempts } }))
  perAttempt.response.use((response) => response.data)
  api.use(retry({ delay: 0 })).use(perAttempt.register)
  expect(perAttempt).toBeInstanceOf(InterceptorMiddleware)
  expect(await api.get('/a')).toEqual({ count: 2 })
  expect(calls.map(({ url }) => url.split('?')[1])).toEqual(['attempt=1', 'attempt=2'])
})
