import { configError, type ErrorCode } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import { toProgress, type Progress } from '../http/progress'
import { encodeWith } from '../http/request'
import { runAttempt } from './attempt'
import { explainFailure, type HostFailure } from './host-failure'
import { hostOptions, startTask, type Kernel } from './host-task'

export interface TransferOptions {
  /** Starts again from 0 if the file is sent again, as after a token refresh. */
  onProgress?(progress: Progress): void
}

export interface UploadOptions extends TransferOptions {
  filePath: string
  /**
   * The form field that holds the file.
   * @defaultValue `'file'`
   */
  name?: string
  /** Further form fields. Objects are sent as JSON. */
  formData?: object
}

export interface DownloadResponse extends HttpResponse<''> {
  /** Where the host saved the file. */
  filePath: string
}

interface ProgressTask {
  onProgressUpdate?(listener: (event: Record<string, number | undefined>) => void): void
}

export function sendUpload(kernel: Kernel, request: PreparedRequest & Partial<UploadOptions>) {
  const { filePath, name = 'file', formData, data, method } = request
  if (!filePath) throw configError('pass the file as filePath', request)
  if (method !== 'POST') throw configError('hosts upload with POST only', request)

  const fields = { ...(data as object), ...formData } as Record<string, unknown>
  for (const key in fields) {
    const value = fields[key]
    if (value == null) delete fields[key]
    else if (typeof value !== 'string') fields[key] = encodeWith(JSON.stringify, value, request)
  }
  // DingTalk and older Alipay need `fileType`, and `fileName` for `name`. On H5, where paths are
  // blob URLs, `fileName` would rename the file. Alipay shows a spinner unless told not to.
  const fallbacks = {
    fileType: 'image',
    hideLoading: true,
    fileName: /^(blob|data):/.test(filePath) ? undefined : name,
  }
  return transfer(kernel, {
    ...fallbacks,
    ...request,
    data: undefined,
    name,
    formData: fields,
  } as PreparedRequest)
}

export function sendDownload(kernel: Kernel, request: PreparedRequest): Promise<DownloadResponse> {
  return transfer(kernel, request).then((response) => {
    const { filePath, tempFilePath, apFilePath } = response as Partial<Record<string, string>> &
      HttpResponse
    return { ...response, data: '', filePath: filePath || tempFilePath || apFilePath || '' }
  })
}

function transfer(
  kernel: Kernel,
  request: PreparedRequest & TransferOptions,
): Promise<HttpResponse> {
  return runAttempt(request, (wire, attempt) => {
    // A client's default type would replace the one that holds the multipart boundary.
    delete wire.headers['content-type']
    const started = startTask(kernel, hostOptions(request, wire), attempt, explainFileFailure)
    if (request.onProgress) {
      ;(started.handle() as ProgressTask).onProgressUpdate?.((event) => {
        if (request.signal?.aborted) return
        const loaded = event.totalBytesSent ?? event.totalBytesWritten
        const total = event.totalBytesExpectedToSend ?? event.totalBytesExpectedToWrite
        request.onProgress?.(toProgress(loaded, total, event.progress))
      })
    }
    return started
  })
}

function explainFileFailure(failure: HostFailure): [ErrorCode, string] {
  const message = failure.errMsg || failure.errorMessage || ''
  // For files, Alipay's 11 is a missing file or a bad argument, and no longer the domain.
  const isMissing =
    failure.error === 11 || /no such file|file.* not (found|exist)|文件不存在/i.test(message)
  return isMissing ? ['CONFIG', `${message} (check filePath)`] : explainFailure(failure)
}
