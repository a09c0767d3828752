// A host's result as the response, or the error, that middleware expects.

import { savedPathOf } from '../adapters/miniprogram/call-kernel'
import { copy } from '../base/copy'
import type { Fields } from '../base/plain-object'
import { RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import { readSmallFile } from '../files/host/saved-file'
import type { ReceivedHeaders } from '../files/host/task'
import { reportFailure } from '../host/failure'
import { normalizeHeaders } from '../http/headers'
import { checkStatus, MAX_PEEK, peekJson, readBody } from '../http/response'

/** What the task of an upload or a download has told, and its result may not. */
interface Transfer extends ReceivedHeaders {
  /** The bytes that have moved so far. */
  loaded: number
}

export function toResponse(
  request: PreparedRequest,
  hostResult: unknown,
  isFailure: boolean,
  { loaded, ...received }: Transfer,
): HttpResponse | Promise<HttpResponse> {
  // A copy, so that no middleware or interceptor can change what the caller gets.
  const result = copy({ ...received, ...(hostResult as Fields) }) as Fields
  const status = Number(result.statusCode || result.status)
  // Alipay sends an error status to `fail`, and gives a download no status.
  const hasStatus = status >= 100
  if (isFailure && !hasStatus) throwFailure(request, Object(hostResult) as Fields)

  const response = { ...result } as unknown as HttpResponse
  response.statusCode = hasStatus ? status : 200
  response.headers = normalizeHeaders(result.header || result.headers)
  readBody(request, result.data, response)

  /** An expired token or a business error may be in a body that the caller wants as text or a file. */
  function finish(text: unknown): HttpResponse {
    const json = peekJson(request, text)
    if (json) response.json = json
    return checkStatus(request, response)
  }

  // Asking for a large file's size makes the host hash it.
  const filePath = request.transfer === 'download' && savedPathOf(result)
  if (filePath && !(loaded > MAX_PEEK)) return readSmallFile(filePath, MAX_PEEK).then(finish)
  return finish(request.responseType === 'text' ? result.data : undefined)
}

function throwFailure(request: PreparedRequest, failure: Fields): void {
  reportFailure(
    failure,
    {
      fail(code, reason, cause) {
        throw new RequestError(code, reason, { request, cause })
      },
    },
    !!request.transfer,
  )
}
