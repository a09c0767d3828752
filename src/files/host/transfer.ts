// What uploads and downloads share.

import type { HttpResponse, PreparedRequest } from '../../core/options'
import type { Progress } from '../../http/progress'
import { callKernel } from '../../adapters/miniprogram/call-kernel'
import type { Kernel } from '../../adapters/miniprogram/types'
import { watchTransfer, type ReceivedHeaders } from './task'

export interface TransferOptions {
  /** Starts again from 0 if the file is sent again, as after a token was renewed. */
  onProgress?(progress: Progress): void
}

export interface UploadOptions extends TransferOptions {
  filePath: string
  /**
   * The form field that holds the file.
   * @defaultValue `'file'`
   */
  name?: string
  /** Further form fields. Objects and lists are sent as JSON, unless `arrayFormat` says otherwise. */
  formData?: object
}

/**
 * What uni-app takes in place of `filePath`: several files on H5 and in its App, or a `File` on H5.
 */
export type UniFiles = { files: readonly object[] } | { file: object }

export interface DownloadResponse extends HttpResponse<''> {
  /** Where the host saved the file. */
  filePath: string
}

interface KernelOptions {
  header: Record<string, string>
  success(result: object): void
}

/** One attempt on `uploadFile` or `downloadFile`. */
export function transfer(
  kernel: Kernel,
  request: PreparedRequest,
  onProgress: TransferOptions['onProgress'],
): Promise<HttpResponse> {
  function reportProgress(progress: Progress): void {
    if (!request.signal?.aborted) onProgress?.(progress)
  }

  function start(options: KernelOptions) {
    // A client's default type would replace the one that holds the multipart boundary.
    delete options.header['content-type']

    let received: ReceivedHeaders = {}
    const success = (result: object) => options.success({ ...received, ...result })
    const task = kernel({ ...options, success } as never)
    received = watchTransfer(task, onProgress && reportProgress)
    return task
  }
  return callKernel(start, request)
}
