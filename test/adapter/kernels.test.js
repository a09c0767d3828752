import { create, createDownload } from 'prequest-mini'
import { BASE, createApi, failureOf, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()

const call = (kernel, options) => create(kernel).get(BASE, options)

test.each([
  ['ABORT', { errMsg: 'request:fail abort' }],
  ['ABORT', { error: 9 }],
  ['TIMEOUT', { errMsg: 'request:fail timeout' }],
  ['TIMEOUT', { errMsg: 'request:fail fail:time out', errno: 5 }],
  ['TIMEOUT', { errMsg: 'request:fail -7:net::ERR_TIMED_OUT' }],
  ['TIMEOUT', { errMsg: 'request:fail 请求超时。' }],
  ['TIMEOUT', { error: 13, errorMessage: '' }],
  ['NETWORK', { errMsg: 'request:fail net::ERR_CONNECTION_ABORTED' }],
  ['NETWORK', { errMsg: 'request:fail 似乎已断开与互联网的连接。' }],
  ['NETWORK', { errMsg: 'request:fail error_msg:net::ERR_CERT_AUTHORITY_INVALID', errno: 600001 }],
  ['NETWORK', { errMsg: 'request:fail Error Domain=NSURLErrorDomain Code=-1005' }],
  ['NETWORK', { errMsg: 'request:fail failed to connect to https://a.test/timeout/param' }],
  ['NETWORK', { error: 19, errorMessage: 'ssl error' }],
  ['NETWORK', { errMsg: 'request:fail Unable to resolve host "api.mydomain.com"' }],
  ['NETWORK', { errMsg: 'request:fail internal error', errno: 4 }],
  ['NETWORK', undefined],
  [
    'DOMAIN',
    { errMsg: 'request:fail url is not valid domain, url == https://a.test', errNo: 20000 },
  ],
  ['DOMAIN', { error: 11, errorMessage: '无权跨域' }],
  ['INTERRUPTED', { errMsg: 'request:fail interrupted' }],
  ['INTERRUPTED', { errMsg: 'request:fail app in background', errNo: 10501 }],
  ['PARSE', { errMsg: 'request:fail', errno: 602302 }],
  ['CONFIG', { errMsg: 'request:fail method is invalid' }],
  ['CONFIG', { errMsg: '解析失败', errCode: 202 }],
  ['CONFIG', { errMsg: 'request:fail invalid url "/a"', errno: 600009 }],
])('%s for %j', async (code, failure) => {
  expect((await failureOf(call(({ fail }) => fail(failure)))).code).toBe(code)
})

test("Alipay's failure for a status is the same outcome as WeChat's success", async () => {
  const my = ({ fail }) =>
    fail({ error: 19, status: 401, data: { m: 'x' }, headers: { A: ['1', '2'] } })
  const wx = ({ success }) => success({ statusCode: 401, data: '{"m":"x"}', header: { a: '1, 2' } })
  const response = { statusCode: 401, data: { m: 'x' }, headers: { a: '1, 2' } }
  for (const kernel of [my, wx]) {
    expect(await failureOf(call(kernel))).toMatchObject({ code: 'HTTP', response })
    expect(await call(kernel, { validateStatus: () => true })).toMatchObject(response)
  }
})

test("Alipay's 13 is no time-out when it comes from a download", async () => {
  const refusing = ({ fail }) => fail({ error: 13, errorMessage: '没有权限' })
  expect((await failureOf(createDownload(createApi().api, refusing)('/a'))).code).toBe('CONFIG')
})

test('a kernel that throws settles the call, and leaves no timer', async () => {
  const thrown = new TypeError('bad option')
  const kernel = () => {
    throw thrown
  }
  expect(await failureOf(call(kernel, { timeout: 100 }))).toMatchObject({
    code: 'CONFIG',
    cause: thrown,
  })
  expect(jest.getTimerCount()).toBe(0)
})

test('only the first of several callbacks counts', async () => {
  const kernel = ({ success, fail }) => {
    success({ statusCode: 200, data: '1' })
    fail({ errMsg: 'request:fail' })
    success({ statusCode: 200, data: '2' })
  }
  expect((await call(kernel, { timeout: 100 })).data).toBe(1)
  expect(jest.getTimerCount()).toBe(0)
})

test('a kernel that only rejects settles the call', async () => {
  const kernel = () => Promise.reject({ errMsg: 'request:fail timeout' })
  expect((await failureOf(call(kernel))).code).toBe('TIMEOUT')
})

test('a timeout stops a silent kernel once', async () => {
  const { api, calls } = createApi()
  const failure = failureOf(api.get('/a', { timeout: 100 }))
  await pass(99)
  expect(calls[0].task.abort).not.toHaveBeenCalled()
  await pass(1)
  expect(await failure).toMatchObject({
    code: 'TIMEOUT',
    message: expect.stringContaining('100 ms'),
  })
  expect(calls[0].task.abort).toHaveBeenCalledTimes(1)
})

describe('the native instance', () => {
  class Task {
    #aborts = 0
    abort() {
      this.#aborts++
    }
    countAborts() {
      return this.#aborts
    }
  }

  test.each([
    ['a class instance', () => new Task()],
    [
      'a promise',
      () => {
        const task = new Task()
        return Object.assign(new Promise(() => {}), {
          abort: () => task.abort(),
          countAborts: () => task.countAborts(),
        })
      },
    ],
  ])('of %s has its methods, and abort needs no callback', async (_name, kernel) => {
    let promised
    const pending = call(kernel, { getNativeRequestInstance: (promise) => (promised = promise) })
    const instance = await promised
    instance.abort()
    expect((await failureOf(pending)).code).toBe('ABORT')
    expect(instance.countAborts()).toBe(1)
  })

  test('can abort at once, also when the kernel returns nothing', async () => {
    const pending = call(() => {}, { getWxInstance: (task) => task.abort() })
    expect((await failureOf(pending)).code).toBe('ABORT')
  })

  test('arrives before the response of a synchronous kernel', async () => {
    const order = []
    const getNativeRequestInstance = (promise) => promise.then(() => order.push('instance'))
    await call(({ success }) => success({ statusCode: 200 }), { getNativeRequestInstance })
    expect(order).toEqual(['instance'])
  })

  test("a hook's exception rejects the call and stops the task", async () => {
    const { api, calls } = createApi()
    await expect(api.get('/a', { getWxInstance: (task) => task.missing() })).rejects.toThrow(
      TypeError,
    )
    expect(calls[0].task.abort).toHaveBeenCalledTimes(1)
  })
})
