import { createHost } from 'prequest-mini/testing'
import { serveDuringTests } from '../conformance/suite.js'
import { outcomeOf, replyUrl } from './calls.js'

const server = serveDuringTests()

function upload(platform, options, onTask) {
  const host = createHost(platform)
  const filePath = host.control.writeFile('a.png', 'pixels')
  return outcomeOf(host.uploadFile, { url: `${server.url}/form`, filePath, ...options }, onTask)
}
const partsOf = ({ success }) => JSON.parse(success.data).parts
const download = (platform, params, options) =>
  outcomeOf(createHost(platform).downloadFile, { url: replyUrl(server, params), ...options })

test('dd wants `fileName` and `fileType`, and gives the status as a string', async () => {
  expect((await upload('dd', { name: 'f' })).fail.error).toBe(11)
  const outcome = await upload('dd', { fileName: 'f', fileType: 'image' })
  expect(outcome.success.statusCode).toBe('200')
  expect(partsOf(outcome)).toEqual([{ name: 'f', fileName: 'a.png', size: 6, text: 'pixels' }])
})

test('on the web, Taro takes `fileName` for the name of the file', async () => {
  const outcome = await upload('taro-h5', { name: 'f', fileName: 'b.png' })
  expect(partsOf(outcome)).toMatchObject([{ name: 'f', fileName: 'b.png' }])
})

test("an app's own content type loses the boundary", async () => {
  const header = { 'content-type': 'multipart/form-data' }
  expect(partsOf(await upload('wx', { name: 'f', header }))).toEqual([])
})

test.each([
  ['wx', ['progress', 'totalBytesSent', 'totalBytesExpectedToSend']],
  ['my', ['progress', 'totalBytesWritten', 'totalBytesExpectedToWrite']],
])('%s has its own names for upload progress', async (platform, keys) => {
  let last
  await upload(platform, { name: 'f' }, (task) => task.onProgressUpdate((step) => (last = step)))
  expect(Object.keys(last)).toEqual(keys)
  expect(last.progress).toBe(100)
})

test("my reports an upload's timeout as a plain failure", async () => {
  const { fail } = await upload('my', { name: 'f', url: `${server.url}/hang`, timeout: 10 })
  expect(fail.error).toBe(12)
})

test.each([
  ['wx', {}, ['statusCode', 'tempFilePath', 'errMsg']],
  ['wx', { filePath: 'user/a' }, ['statusCode', 'filePath', 'errMsg']],
  ['my', {}, ['apFilePath', 'tempFilePath', 'header']],
  ['dd', {}, ['filePath']],
])("%s with %j names a download's result in its own way", async (platform, options, keys) => {
  expect(Object.keys((await download(platform, {}, options)).success)).toEqual(keys)
})

test('a 404 is a successful download on wx, and a failure without a status on my', async () => {
  expect((await download('wx', { status: 404 })).success.statusCode).toBe(404)
  expect((await download('my', { status: 404 })).fail).toEqual({
    error: 12,
    errorMessage: '下载失败',
  })
})

test('tt refuses a download of more than 50 MB', async () => {
  const { fail } = await download('tt', { size: 50 * 1024 * 1024 + 1 })
  expect(fail.errMsg).toContain('max file size')
})

test('readFile names a path that has no file', () => {
  expect(() => createHost('wx').control.readFile('wxfile://none')).toThrow('wxfile://none')
})
