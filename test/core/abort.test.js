import { createAbortController, PreQuest } from 'prequest-mini'
import { answerOk, createApi, failureOf, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()

const delay = (_ctx, next) => new Promise((resolve) => setTimeout(resolve, 50)).then(next)

test('an abort inside middleware rejects at once, and nothing is sent', async () => {
  const { api, calls } = createApi()
  const call = api.use(delay).get('/a')
  await pass(10)
  call.abort('left the page')
  expect(await failureOf(call)).toMatchObject({ code: 'ABORT', cause: 'left the page' })
  await pass(100)
  expect(calls).toHaveLength(0)
})

test('an abort on the wire stops the task once, and unwinds the layers', async () => {
  const { api, calls } = createApi()
  const unwound = jest.fn()
  const call = api
    .use((_ctx, next) => next().finally(unwound))
    .use(delay)
    .get('/a')
  await pass(60)
  call.abort()
  call.abort()
  expect((await failureOf(call)).code).toBe('ABORT')
  await pass()
  expect(calls[0].task.abort).toHaveBeenCalledTimes(1)
  expect(unwound).toHaveBeenCalledTimes(1)
})

test('an abort after the reply does nothing', async () => {
  const { api, calls } = createApi(answerOk)
  const call = api.get('/a')
  await call
  call.abort()
  expect((await call).statusCode).toBe(200)
  expect(calls[0].task.abort).not.toHaveBeenCalled()
})

test('an adapter that ignores the signal does not hold the call', async () => {
  const call = PreQuest.create(() => new Promise(() => {}))('/a')
  call.abort()
  expect((await failureOf(call)).code).toBe('ABORT')
})

describe.each([
  ['createAbortController', createAbortController],
  ['AbortController', () => new AbortController()],
])('a signal from %s', (_name, makeController) => {
  test('aborts all its calls, and later ones before they are sent', async () => {
    const controller = makeController()
    const { api, calls } = createApi(undefined, { signal: controller.signal })
    const failures = [api.get('/a'), api.get('/b')].map(failureOf)
    controller.abort()
    failures.push(failureOf(api.get('/c')))
    expect((await Promise.all(failures)).map(({ code }) => code)).toEqual([
      'ABORT',
      'ABORT',
      'ABORT',
    ])
    expect(calls.map(({ task }) => task.abort.mock.calls.length)).toEqual([1, 1])
  })

  test('keeps no listener after a success or a failure', async () => {
    const { signal } = makeController()
    const [added, removed] = ['add', 'remove'].map((verb) =>
      jest.spyOn(signal, `${verb}EventListener`),
    )
    const { api } = createApi((call, count) => call.reply({}, count * 200), { signal })
    await api.get('/a')
    await failureOf(api.get('/a'))
    expect(added).toHaveBeenCalledTimes(2)
    expect(removed.mock.calls).toEqual(added.mock.calls)
  })
})

test("a signal that an interceptor sets works beside the call's own abort", async () => {
  const page = createAbortController()
  const { api, calls } = createApi()
  api.interceptor.request.use((request) => ({ ...request, signal: page.signal }))
  const [first, second] = [api.get('/a'), api.get('/b')]
  first.abort()
  page.abort()
  expect([(await failureOf(first)).code, (await failureOf(second)).code]).toEqual([
    'ABORT',
    'ABORT',
  ])
  expect(calls.map(({ task }) => task.abort.mock.calls.length)).toEqual([1, 1])
})

test('a listener that throws is logged, and the others still hear the abort', async () => {
  const logged = jest.spyOn(console, 'error').mockImplementation(() => {})
  const { api, calls } = createApi()
  const { signal, abort } = createAbortController()
  signal.addEventListener('abort', () => JSON.parse('{'))
  const failure = failureOf(api.get('/a', { signal }))
  abort()
  expect([(await failure).code, calls[0].task.abort.mock.calls.length]).toEqual(['ABORT', 1])
  expect(logged.mock.calls).toMatchObject([[{ name: 'SyntaxError' }]])
  logged.mockRestore()
})
