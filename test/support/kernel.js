import { create } from 'prequest-mini'

export const BASE = 'https://a.test/v1'

/**
 * A kernel in WeChat's style that a test answers by hand. Each call is kept in `calls`, with
 * `reply(data, statusCode, header)`, `refuse(errMsg)` and its `task`. `script` may answer at once.
 */
export function createKernel(script) {
  const calls = []
  function kernel(options) {
    const listeners = {}
    const call = {
      ...options,
      options,
      reply(data = {}, statusCode = 200, header = {}) {
        const body = typeof data === 'string' ? data : JSON.stringify(data)
        options.success({ statusCode, header, data: body, errMsg: 'request:ok' })
      },
      refuse: (errMsg = 'request:fail net::ERR_CONNECTION_RESET') => options.fail({ errMsg }),
      head: (statusCode, header = {}) => listeners.head({ statusCode, header }),
      chunk: (bytes) => listeners.chunk({ data: Uint8Array.from(Buffer.from(bytes)).buffer }),
      task: {
        abort: jest.fn(() => call.refuse('request:fail abort')),
        onHeadersReceived: (listener) => (listeners.head = listener),
        onChunkReceived: (listener) => (listeners.chunk = listener),
      },
    }
    calls.push(call)
    script?.(call, calls.length)
    return call.task
  }
  return { kernel, calls }
}

export function createApi(script, defaults) {
  const { kernel, calls } = createKernel(script)
  return { api: create(kernel, { baseURL: BASE, ...defaults }), calls }
}

export const answerOk = (call) => call.reply()

/** The error of a promise that must reject. */
export function failureOf(promise) {
  return promise.then(
    (value) => Promise.reject(new Error(`expected a rejection, got ${JSON.stringify(value)}`)),
    (error) => error,
  )
}

/** Lets promise callbacks and fake timers run. */
export const pass = (milliseconds = 0) => jest.advanceTimersByTimeAsync(milliseconds)

export function useFakeTimers() {
  beforeEach(() => jest.useFakeTimers({ now: new Date('2030-01-01T00:00:00Z') }))
  afterEach(() => jest.useRealTimers())
}
