// Rules that several middlewares share.

import { auth, cookies, retry } from 'prequest-mini'
import { answerOk, createApi, failureOf, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()

test('the token goes to the base URL with its default port written out, and to no other port', async () => {
  const { api, calls } = createApi(answerOk, { baseURL: 'http://a.test' })
  api.use(auth({ token: () => 'T' }))
  await api.get('http://a.test:80/a')
  await api.get('http://a.test:8080/a')
  expect(calls.map(({ header }) => header.Authorization)).toEqual(['Bearer T', undefined])
})

test('a URL with a backslash in its host gets no cookies', async () => {
  const { api, calls } = createApi((call) => call.reply({}, 200, { 'Set-Cookie': 'id=1' }))
  api.use(cookies())
  for (const url of ['/a', '/a', 'https://b.test\\@a.test/v1/a']) await api.get(url)
  expect(calls.map(({ header }) => header.Cookie ?? header.cookie)).toEqual([
    undefined,
    'id=1',
    undefined,
  ])
})

describe("the app's outer middleware hears of an abort, and of its reason,", () => {
  function setUp(middleware) {
    const onError = jest.fn()
    const { api } = createApi((call) => call.refuse())
    api.use((_ctx, next) => next().catch(onError)).use(middleware)
    return { onError, get: (signal) => failureOf(api.get('/a', { signal })) }
  }

  const ABORTED = { code: 'ABORT', cause: 'left the page' }

  test('while the call waits for a retry', async () => {
    const controller = new AbortController()
    const { get, onError } = setUp(retry({ delay: () => 1000 }))
    get(controller.signal)
    await pass(100)
    controller.abort('left the page')
    await pass()
    expect(onError.mock.calls).toMatchObject([[ABORTED]])
  })

  test('just before the call would wait for a login', async () => {
    const controller = new AbortController()
    const login = () => (controller.abort('left the page'), new Promise(() => {}))
    const { get, onError } = setUp(auth({ login }))
    get(controller.signal)
    await pass()
    expect(onError.mock.calls).toMatchObject([[ABORTED]])
  })
})
