import {
  auth,
  createDownload,
  createUpload,
  envelope,
  feedback,
  PreQuest,
  resume,
  retry,
  stream,
} from 'prequest-mini'
import { createCompat } from 'prequest-mini/compat'
import { createHost } from 'prequest-mini/testing'
import { createApi, createKernel, pass, useFakeTimers } from '../support/kernel'
import { createSlowApi, timed } from '../support/slow-server'

useFakeTimers()

const dead = () => undefined

describe('totalTimeout', () => {
  test('ends the running attempt, shows a toast, and leaves no timer', async () => {
    const host = createHost('wx')
    const { api, calls } = createSlowApi(dead, { timeout: 1000 })
    api.use(retry({ totalTimeout: 1500, delay: () => 100 })).use(feedback(host))
    const { error, time } = await timed(api.get('/a'))
    expect([error.code, time, calls.length, jest.getTimerCount()]).toEqual(['TIMEOUT', 1500, 2, 0])
    expect(error.message).toContain('totalTimeout of 1500 ms')
    expect(calls[1].task.abort).toHaveBeenCalled()
    expect(host.control.shown).toMatchObject([{ text: expect.stringContaining('超时') }])
  })

  test.each([[{ method: 'GET' }], [{ method: 'POST' }], [{ retry: false }]])(
    "holds for %j on an adapter of the app's own that never settles",
    async (options) => {
      const api = PreQuest.create(() => new Promise(() => {})).use(retry({ totalTimeout: 500 }))
      expect(await timed(api('/a', options))).toMatchObject({
        time: 500,
        error: { code: 'TIMEOUT' },
      })
    },
  )

  test('does not sit through a wait that would use up the time', async () => {
    const { api } = createSlowApi(() => [{}, 503, { 'Retry-After': '5' }])
    const { error, time } = await timed(api.use(retry({ totalTimeout: 2000 })).get('/a'))
    expect([error.code, error.cause.response.statusCode, time]).toEqual(['TIMEOUT', 503, 100])
  })

  test('goes on counting in the replay after a renewal', async () => {
    const { api } = createSlowApi(({ token }) => (token ? undefined : [{}, 401]))
    api.use(auth({ login: () => 'T' })).use(retry({ totalTimeout: 1000 }))
    expect((await timed(api.get('/a', { auth: 'optional' }))).time).toBe(1000)
  })

  test('does not count the time for which resume holds a call', async () => {
    const host = createHost('wx')
    const { api, server } = createSlowApi(() => ['ok'])
    api.use(resume(host)).use(retry({ totalTimeout: 1000, limit: 0 }))
    server.isOffline = true
    host.control.offline()
    const call = api.get('/a')
    await pass(5000)
    server.isOffline = false
    host.control.online()
    expect((await timed(call)).value.data).toBe('ok')
  })

  test("gives way to a call's own longer timeout, and to its own totalTimeout", async () => {
    const { api } = createSlowApi(dead, { timeout: 5000 })
    api.use(retry({ totalTimeout: 1000 }))
    const options = [
      {},
      { timeout: 3000 },
      { retry: { totalTimeout: 200 } },
      { retry: { totalTimeout: 0, limit: 0 } },
    ]
    const times = []
    for (const own of options) times.push((await timed(api.get('/a', own))).time)
    expect(times).toEqual([1000, 3000, 200, 5000])
  })

  test('an abort stays an abort', async () => {
    const { api } = createSlowApi(dead)
    const call = api.use(retry({ totalTimeout: 1000 })).get('/a')
    call.abort()
    await expect(call).rejects.toMatchObject({ code: 'ABORT' })
    await pass()
    expect(jest.getTimerCount()).toBe(0)
  })
})

describe("a client's timeout and totalTimeout", () => {
  /** A file's task that reports progress each second, and then ends or falls silent. */
  function fileKernel(seconds, ends = true) {
    return createKernel((call) => {
      call.task.onProgressUpdate = (listener) => {
        for (let second = 1; second <= seconds; second++)
          setTimeout(listener, second * 1000, { progress: second })
      }
      if (ends) setTimeout(call.reply, seconds * 1000 + 1)
    })
  }
  const client = () =>
    createApi(undefined, { timeout: 2000 }).api.use(retry({ totalTimeout: 3000, delay: 0 }))
  const TRANSFERS = [
    [
      'an upload',
      (kernel, options) => createUpload(client(), kernel)('/a', { filePath: 'a.png', ...options }),
    ],
    ['a download', (kernel, options) => createDownload(client(), kernel)('/a', options)],
  ]

  test.each(TRANSFERS)(
    'do not cut %s that makes progress, and neither does the host',
    async (_name, send) => {
      const { kernel, calls } = fileKernel(90)
      expect(await timed(send(kernel))).toMatchObject({ time: 90001, value: { statusCode: 200 } })
      expect([calls[0].timeout, jest.getTimerCount()]).toEqual([600000, 0])
    },
  )

  test.each(TRANSFERS)('end %s that has stalled, and do not send it again', async (_name, send) => {
    const { kernel, calls } = fileKernel(5, false)
    const { error, time } = await timed(send(kernel))
    expect([error.code, time, calls.length]).toEqual(['TIMEOUT', 7000, 1])
    expect(error.message).toContain('no progress in 2000 ms')
    expect(calls[0].task.abort).toHaveBeenCalled()
  })

  test.each(TRANSFERS)("give way to the limits of %s's own call", async (_name, send) => {
    expect((await timed(send(fileKernel(90).kernel, { timeout: 5000 }))).time).toBe(5000)
    expect((await timed(send(fileKernel(90).kernel, { retry: { totalTimeout: 4000 } }))).time).toBe(
      4000,
    )
  })

  test('do not cut a stream', async () => {
    const { api, calls } = createApi(undefined, { timeout: 2000 })
    const onEvent = jest.fn()
    const call = stream(api.use(retry({ totalTimeout: 3000 })), '/chat', { onEvent })
    for (let second = 0; second < 10; second++)
      await pass(1000).then(() => calls[0].chunk('data: a\n\n'))
    calls[0].reply('')
    expect([(await call).statusCode, onEvent.mock.calls.length]).toEqual([200, 10])
  })

  test("leave compat's files to the host's own limit", async () => {
    const { kernel, calls } = fileKernel(30)
    const http = createCompat(client(), {
      login() {},
      request: kernel,
      uploadFile: kernel,
      downloadFile: kernel,
    })
    const success = jest.fn()
    http.uploadFile({ url: '/a', filePath: 'a.png', name: 'file', success })
    await pass(31000)
    expect([calls[0].timeout, success.mock.calls.length]).toEqual([undefined, 1])
  })
})

describe('shouldRetry', () => {
  async function attemptsOf(answer, shouldRetry, options) {
    const { api, calls } = createSlowApi(() => answer)
    api.use(retry({ delay: 0, shouldRetry })).use(envelope({ success: 0 }))
    await timed(api('/a', options))
    return calls.length
  }

  test.each([
    ['true repeats a business error, up to the limit', [{ code: 9 }], true, {}, 3],
    ['true repeats a POST', [{}, 503], true, { method: 'POST' }, 3],
    ['true does not undo retry: false', [{}, 503], true, { retry: false }, 1],
    ['false stops a 503', [{}, 503], false, {}, 1],
    ['undefined leaves a GET to the usual rules', [{}, 503], undefined, {}, 3],
    ['undefined leaves a POST to the usual rules', [{}, 503], undefined, { method: 'POST' }, 1],
    ['undefined repeats no business error', [{ code: 9 }], undefined, {}, 1],
    ["true does not repeat the host's abort", 'request:fail abort', true, {}, 1],
  ])('%s', async (_name, answer, decision, options, attempts) => {
    expect(await attemptsOf(answer, () => decision, options)).toBe(attempts)
  })

  test('gets the error and the number of the attempt', async () => {
    const shouldRetry = jest.fn(() => true)
    await attemptsOf([{ code: 9 }], shouldRetry)
    expect(shouldRetry.mock.calls).toMatchObject([
      [{ businessCode: 9 }, 1],
      [{ code: 'BUSINESS' }, 2],
    ])
  })

  test('cannot repeat a final error, or a call whose session has ended', async () => {
    const session = auth({})
    const { api, calls } = createSlowApi(() => [{}, 503])
    api.use(session).use(retry({ delay: 0, shouldRetry: () => true }))
    await session.set('A')
    const call = api.get('/a')
    await session.logout()
    expect([(await timed(call)).error.code, calls.length]).toEqual(['ABORT', 1])
  })
})

test.each([
  ['totalTimeout', '20s'],
  ['totalTimeout', -1],
  ['shouldRetry', true],
])('a wrong %s (%p) is named', async (name, value) => {
  expect(() => retry({ [name]: value })).toThrow(`retry: ${name} must be`)
  await expect(
    createApi()
      .api.use(retry())
      .get('/a', { retry: { [name]: value } }),
  ).rejects.toThrow(name)
})
