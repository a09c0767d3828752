// What middleware learns from the task of a download, whose result does not tell it.

import { create } from 'prequest-mini'
import { createCompat } from 'prequest-mini/compat'
import { createHost } from 'prequest-mini/testing'
import { BASE } from '../support/kernel'
import { call } from './calls'

afterEach(() => delete globalThis.wx)

/** Downloads on a host that returns `task`. Resolves to the response that middleware has seen. */
async function download(task) {
  function downloadFile({ success, complete }) {
    const result = { statusCode: 200, tempFilePath: 'wxfile://bill' }
    Promise.resolve().then(() => [success(result), complete(result)])
    return task
  }
  const wx = { ...createHost('wx'), downloadFile }
  let response
  const api = create(wx.request, { baseURL: BASE }).use(async (ctx, next) => {
    await next()
    response = ctx.response
  })
  const { callback } = await call(createCompat(api, wx).downloadFile, { url: '/bill' })
  expect(callback).toBe('success')
  return response
}

test('middleware sees the headers and the cookies', async () => {
  const event = { header: { 'X-Id': '7' }, cookies: ['a=1', 'b=2'] }
  const response = await download({ onHeadersReceived: (listener) => listener(event) })
  expect(response).toMatchObject({ headers: { 'x-id': '7' }, cookies: ['a=1', 'b=2'] })
})

test('headers in one text, as on H5, do not become a header for each letter', async () => {
  const event = { header: 'x-id: 7\r\n' }
  const { headers } = await download({ onHeadersReceived: (listener) => listener(event) })
  expect(headers[0]).toBeUndefined()
})

test('a task whose onHeadersReceived throws, as in uni-app on H5, still downloads', async () => {
  const onHeadersReceived = () => {
    throw new Error('Method not implemented.')
  }
  expect((await download({ onHeadersReceived })).statusCode).toBe(200)
})

test.each([
  [100, 1],
  [300_000, 0],
])('a download of %i bytes is opened %i times', async (totalBytesWritten, times) => {
  const getFileInfo = jest.fn(({ fail }) => fail())
  globalThis.wx = { getFileSystemManager: () => ({ getFileInfo }) }
  await download({ onProgressUpdate: (listener) => listener({ totalBytesWritten }) })
  expect(getFileInfo).toHaveBeenCalledTimes(times)
})
