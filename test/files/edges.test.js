import { createDownload } from 'prequest-mini'
import { createApi, failureOf } from '../support/kernel'

afterEach(() => {
  delete globalThis.wx
  jest.restoreAllMocks()
})

const downloadOn = (kernel) => createDownload(createApi().api, kernel)

/** A kernel that saves a file and tells no progress, as DingTalk's. */
const saving = (tempFilePath) => (options) => options.success({ statusCode: 200, tempFilePath })

test('progress that the host tells after an abort is not reported', async () => {
  let tell
  const task = { abort() {}, onProgressUpdate: (listener) => (tell = listener) }
  const onProgress = jest.fn()
  const call = downloadOn(() => task)('/bill', { onProgress })
  tell({ totalBytesWritten: 1, totalBytesExpectedToWrite: 4 })
  call.abort()
  tell({ totalBytesWritten: 2, totalBytesExpectedToWrite: 4 })
  await failureOf(call)
  expect(onProgress.mock.calls).toMatchObject([[{ loaded: 1 }]])
})

test("the result's headers win over those that the task told earlier", async () => {
  function kernel({ success }) {
    const result = { statusCode: 200, tempFilePath: 'bill', header: { From: 'result' } }
    Promise.resolve(result).then(success)
    return { onHeadersReceived: (listener) => listener({ header: { From: 'task' } }) }
  }
  expect((await downloadOn(kernel)('/bill')).headers.from).toBe('result')
})

describe.each([
  [100, 1],
  [300_000, 0],
])('with no progress, a download of %i bytes is read back %i times', (size, times) => {
  test('from a file', async () => {
    const readFile = jest.fn(({ success }) => success({ data: '{}' }))
    const getFileInfo = ({ success }) => success({ size })
    globalThis.wx = { getFileSystemManager: () => ({ getFileInfo, readFile }) }
    await downloadOn(saving('wxfile://bill'))('/bill')
    expect(readFile).toHaveBeenCalledTimes(times)
  })

  test('from a blob', async () => {
    const blob = new Blob(['{}'.padEnd(size)])
    jest.spyOn(globalThis, 'fetch').mockResolvedValue({ blob: () => blob })
    const text = jest.spyOn(Response.prototype, 'text')
    await downloadOn(saving('blob:bill'))('/bill')
    expect(text).toHaveBeenCalledTimes(times)
  })
})
