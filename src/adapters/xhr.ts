import type { HttpResponse } from '../core/options'
import type { Adapter } from '../core/types'
import { toProgress, type Progress } from '../http/progress'
import { runAttempt, type NativeHooks } from './attempt'

// Read off the globals, so that these declarations also load in projects without DOM types.
type Xhr = typeof globalThis extends { XMLHttpRequest: { prototype: infer Given } } ? Given : never

/** The native handle is the `XMLHttpRequest`. */
export interface XhrOptions extends NativeHooks<Xhr> {
  /** Sends cookies to other origins. */
  withCredentials?: boolean
  onUploadProgress?: (progress: Progress) => void
  onDownloadProgress?: (progress: Progress) => void
}

/**
 * An adapter on `XMLHttpRequest`, which unlike fetch reports upload progress.
 *
 * @example
 * ```ts
 * const api = PreQuest.create(xhrAdapter())
 * api.post('/avatar', { data: form, onUploadProgress: ({ percent }) => show(percent) })
 * ```
 */
export function xhrAdapter(): Adapter<XhrOptions, HttpResponse> {
  return (request) =>
    runAttempt(
      request,
      ({ url, headers, body }, attempt) => {
        const xhr = new XMLHttpRequest()
        xhr.open(request.method, url)
        for (const name in headers) xhr.setRequestHeader(name, headers[name] as string)
        xhr.responseType = request.responseType === 'arraybuffer' ? 'arraybuffer' : 'text'
        xhr.withCredentials = !!request.withCredentials

        xhr.onload = () =>
          attempt.respond(xhr.status, parseHeaders(xhr.getAllResponseHeaders()), xhr.response)
        xhr.onerror = (event) => attempt.fail('NETWORK', 'network error, or refused by CORS', event)
        xhr.ontimeout = (event) => attempt.fail('TIMEOUT', 'timed out', event)
        xhr.onabort = attempt.abort
        reportProgress(xhr.upload, request.onUploadProgress)
        reportProgress(xhr, request.onDownloadProgress)

        xhr.send(body as XMLHttpRequestBodyInit)
        return xhr
      },
      true,
    )
}

// Only on demand: a listener on `upload` makes a cross-origin request need a preflight.
function reportProgress(
  target: XMLHttpRequestEventTarget,
  listener?: (progress: Progress) => void,
) {
  if (listener)
    target.addEventListener('progress', ({ loaded, total }) => listener(toProgress(loaded, total)))
}

function parseHeaders(block: string): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const line of block.split('\r\n')) {
    const colon = line.indexOf(':')
    if (colon > 0) headers[line.slice(0, colon)] = line.slice(colon + 1).trim()
  }
  return headers
}
