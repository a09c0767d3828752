import { cache, wrapper } from 'prequest-mini'
import { failureOf } from '../support/kernel'

test.each([
  [{ url: '/a' }],
  [{ url: '/a', method: 'post', header: { 'X-Token': 't' }, data: { a: 1 }, loading: true }],
  [{ path: '/a', headers: {} }],
  [{ action: 'rpc' }],
])('the old call %j arrives unchanged', async (options) => {
  expect(await wrapper((given) => given)(options)).toStrictEqual(options)
})

test('a function of (url, options) keeps that form, also for shortcuts', async () => {
  const request = wrapper((url, options) => [url, options])
  expect(await request('/a', { method: 'post' })).toStrictEqual(['/a', { method: 'post' }])
  expect(await request.put('/b')).toMatchObject(['/b', { method: 'PUT' }])
})

test('shortcuts, defaults and middleware reach the function under either spelling', async () => {
  const request = wrapper((given) => given, { timeout: 5 }).use((ctx, next) => {
    ctx.request.headers.token = 't'
    ctx.request.path = `/v2${ctx.request.path}`
    return next()
  })
  const headers = { token: 't' }
  expect(await request.post('/a')).toEqual({
    url: '/v2/a',
    path: '/v2/a',
    method: 'POST',
    timeout: 5,
    header: headers,
    headers,
  })
  expect(await request({ url: '/a', header: {} })).toEqual({
    url: '/v2/a',
    timeout: 5,
    header: headers,
  })
})

test("abort reaches the function's own abortable promise", async () => {
  const abort = jest.fn()
  const call = wrapper(() => Object.assign(new Promise(() => {}), { abort }))({ url: '/a' })
  call.abort()
  expect((await failureOf(call)).code).toBe('ABORT')
  expect(abort).toHaveBeenCalledTimes(1)
})

test("a second argument's fields stay the caller's, also behind a cache", async () => {
  const request = wrapper((url, data) => ({ url, data })).use(cache())
  const data = { url: 'avatar.png', path: 'a/b' }
  expect(await request('/a', data)).toStrictEqual({ url: '/a', data })
})

test('a function of three arguments is refused, since one would be lost', () => {
  expect(() => wrapper((url, data, method) => [url, data, method])).toThrow('(url, options)')
})
