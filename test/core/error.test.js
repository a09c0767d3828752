import { inspect } from 'node:util'
import { RequestError } from 'prequest-mini'
import { createApi, failureOf } from '../support/kernel'

test('an HTTP error names the method, the URL and the status, and holds the rest', async () => {
  const { api } = createApi((call) => call.reply({ message: 'gone' }, 404))
  const error = await failureOf(
    api.get('/users/:id?x=1', { pathParams: { id: 7 }, params: { y: 2 } }),
  )
  expect(error).toBeInstanceOf(RequestError)
  expect(error).toBeInstanceOf(Error)
  expect(String(error)).toBe('RequestError: [GET] https://a.test/v1/users/7: HTTP 404')
  expect(error.request.params).toEqual({ y: 2 })
  expect(error.response.data).toEqual({ message: 'gone' })
})

test.each([
  ['an HTTP error', (call) => call.reply({ token: 'SECRET' }, 401, { 'Set-Cookie': 's=SECRET' })],
  [
    'a message that quotes the URL',
    (call) => call.refuse(`request:fail url not in domain list, url == ${call.url}`),
  ],
])('logging %s shows no credentials', async (_name, script) => {
  const { api } = createApi(script, {
    baseURL: 'https://me:SECRET@a.test',
    headers: { Authorization: 'SECRET' },
  })
  const error = await failureOf(
    api.post('/a?key=SECRET', { params: { t: 'SECRET' }, data: 'SECRET' }),
  )
  for (const text of [
    inspect(error, { depth: 9 }),
    JSON.stringify(error),
    error.stack,
    inspect({ ...error }),
  ]) {
    expect(text).not.toContain('SECRET')
  }
  expect(error.message).toContain('https://a.test/a')
})

test('a refused domain names the cure, and keeps the cause', async () => {
  const { api } = createApi((call) => call.refuse('request:fail url not in domain list'))
  const error = await failureOf(api.get('/a'))
  expect(error.message).toContain('allow-list')
  expect(error.cause).toEqual({ errMsg: 'request:fail url not in domain list' })
})
