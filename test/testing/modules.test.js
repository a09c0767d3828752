import { createHost } from 'prequest-mini/testing'
import { serveDuringTests } from '../conformance/suite.js'
import { reached, replyUrl } from './calls.js'

const server = serveDuringTests()

describe('quickapp', () => {
  const send = async (options, host = createHost('quickapp')) => (await host.fetch(options)).data

  test.each([
    [{ a: 1 }, 'application/x-www-form-urlencoded', 'a=1'],
    ['{}', 'text/plain', '{}'],
  ])('sends %j as %s', async (data, type, text) => {
    const url = `${server.url}/echo`
    const sent = (await send({ url, method: 'POST', data, responseType: 'json' })).data
    expect([sent.headers['content-type'], sent.text]).toEqual([type, text])
  })

  test('succeeds on any status, with repeated headers as arrays', async () => {
    const params = [
      ['status', 500],
      ['header', 'X-Tag: a'],
      ['header', 'X-Tag: b'],
    ]
    expect(await send({ url: replyUrl(server, params) })).toMatchObject({
      code: 500,
      headers: { 'X-Tag': ['a', 'b'] },
    })
  })

  test('cannot parse an array, and calls `fail` with two arguments', async () => {
    const url = replyUrl(server, { text: '[1]' })
    const args = await new Promise((resolve) =>
      createHost('quickapp').fetch({ url, responseType: 'json', fail: (...all) => resolve(all) }),
    )
    expect(args).toEqual([expect.any(String), 2000])
  })

  test('saves a body that is not text, unless told otherwise', async () => {
    const host = createHost('quickapp')
    const { data } = await send({ url: replyUrl(server, { type: 'image/png', hex: 'ff' }) }, host)
    expect([...host.control.readFile(data)]).toEqual([255])
  })
})

describe('harmony', () => {
  const send = (...args) =>
    createHost('harmony')
      .createHttp()
      .request(...args)

  test('leaves JSON a string', async () => {
    const response = await send(replyUrl(server, { text: '[1]', status: 404 }))
    expect(response).toMatchObject({ responseCode: 404, result: '[1]' })
  })

  test("moves a DELETE's extraData into the query", async () => {
    const options = { method: 'DELETE', extraData: { a: 1 }, expectDataType: 1 }
    const { result } = await send(`${server.url}/echo`, options)
    expect(result).toMatchObject({ url: '/echo?a=1', text: '' })
  })

  test.each([
    ['/hang', { readTimeout: 10 }, 2300028],
    ['/loop', {}, 2300047],
    ['/reply?size=11', { maxLimit: 10 }, 2300023],
  ])("fails on %s with curl's code", async (path, options, code) => {
    await expect(send(server.url + path, options)).rejects.toMatchObject({ code })
  })

  test('destroy closes the connection', async () => {
    const http = createHost('harmony')
    const request = http.createHttp()
    request.request(`${server.url}/hang?id=destroy`, () => {})
    await reached(server, 'destroy:arrived')
    request.destroy()
    await reached(server, 'destroy:closed')
    expect(http.control.pendingCount()).toBe(0)
  })
})
