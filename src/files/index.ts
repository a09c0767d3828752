import { sendDownload } from './host/download'
import { sendUntilStalled } from './host/stall-limit'
import { sendUpload } from './host/upload'
import type { Kernel } from '../adapters/miniprogram/types'
import type { Call } from '../core/calls'
import { assertFunction } from '../core/error'
import type { PreparedRequest, RequestOptions } from '../core/options'
import type { Client } from '../core/types'
import type { Download, Upload } from './types'

/**
 * Uploads files through a client's defaults and middleware. A JSON response is parsed.
 *
 * @example
 * ```ts
 * const upload = createUpload(api, wx.uploadFile)
 * await upload('/avatar', { filePath, onProgress: ({ percent }) => show(percent) })
 * ```
 */
export function createUpload<Api extends Kernel, Options, Response, Routes, Unwrap>(
  client: Client<Options, Response, Routes, Unwrap>,
  kernel: Api,
): Upload<Api, Unwrap, Routes> {
  return bindTransfer(client, kernel, sendUpload, { transfer: 'upload', method: 'POST' })
}

/**
 * Downloads files through a client's defaults and middleware.
 *
 * @example
 * ```ts
 * const download = createDownload(api, wx.downloadFile)
 * const { filePath } = await download('/report.pdf')
 * ```
 */
export function createDownload<Api extends Kernel, Options, Response, Routes, Unwrap>(
  client: Client<Options, Response, Routes, Unwrap>,
  kernel: Api,
): Download<Api> {
  return bindTransfer(client, kernel, sendDownload, {
    transfer: 'download',
    method: 'GET',
    unwrap: false,
  })
}

function bindTransfer(
  client: unknown,
  kernel: Kernel,
  send: (kernel: Kernel, request: PreparedRequest) => unknown,
  defaults: Partial<PreparedRequest>,
) {
  assertFunction(client, 'the client')
  assertFunction(kernel, `the kernel, such as wx.${defaults.transfer}File,`)
  const transport = (request: PreparedRequest) => send(kernel, request)
  // A client's timeout is meant for short responses, and must not cut a large file.
  const patientTransport = (request: PreparedRequest) => sendUntilStalled(request, transport)
  return (path: string, options?: object) =>
    (client as Client)(path, {
      ...defaults,
      ...options,
      transport: (options as RequestOptions | undefined)?.timeout ? transport : patientTransport,
    } as RequestOptions) as Call<never>
}
