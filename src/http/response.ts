import { RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'

/** Parses a text body as JSON, unless the call asked for something else or it is not JSON. */
export function decodeBody(request: PreparedRequest, body: unknown): unknown {
  if (typeof body !== 'string') return body
  // Only some hosts strip a byte-order mark.
  const text = body[0] === '\ufeff' ? body.slice(1) : body
  if (request.responseType === 'text') return text
  try {
    return (request.parseJson || JSON.parse)(text)
  } catch (error) {
    if ((error as Error | undefined)?.name === 'SyntaxError') return text
    throw error
  }
}

export function isSuccess(statusCode: number): boolean {
  return statusCode >= 200 && statusCode < 300
}

/** Returns the response if the call accepts its status, and throws `HTTP` if not. */
export function checkStatus<Response extends HttpResponse>(
  request: PreparedRequest,
  response: Response,
): Response {
  if ((request.validateStatus || isSuccess)(response.statusCode)) return response
  throw new RequestError('HTTP', `HTTP ${response.statusCode}`, { request, response })
}
