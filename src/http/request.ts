import { configError, RequestError } from '../core/error'
import type { PreparedRequest } from '../core/options'
import { findHeader } from './headers'
import { resolvePath } from './path'
import { encodeQuery } from './query'

/** A request as it goes on the wire, the same for every kernel. */
export interface WireRequest {
  url: string
  headers: Record<string, string>
  body: unknown
}

/** Throws `CONFIG` for anything that cannot be sent as it was meant. */
export function encodeRequest(request: PreparedRequest): WireRequest {
  const { method, data } = request
  const headers = encodeHeaders(request)
  const hasBody = data != null && method !== 'GET' && method !== 'HEAD'
  return {
    url: encodeUrl(request, hasBody ? undefined : data),
    headers,
    body: hasBody ? encodeBody(request, headers) : undefined,
  }
}

function encodeUrl(request: PreparedRequest, data: unknown): string {
  const url = resolvePath(request, (name) => {
    throw configError(`pathParams.${name} is missing, empty or only dots`, request)
  })
  if (!url || typeof request.path !== 'string') throw configError('pass a URL as path', request)

  const params = data && typeof data === 'object' ? { ...request.params, ...data } : request.params
  const { paramsSerializer } = request
  const query =
    params &&
    (paramsSerializer ? paramsSerializer(params) : encodeWith(encodeQuery, params, request))
  return appendQuery(appendQuery(url, query), typeof data === 'string' ? data : '')
}

function appendQuery(url: string, query?: string): string {
  if (!query) return url
  const bare = url.split('#')[0] as string
  return bare + (bare.indexOf('?') < 0 ? '?' : '&') + query
}

function encodeHeaders(request: PreparedRequest): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in request.headers) {
    const value = request.headers[name]
    // Middleware may have added a second spelling. The later one wins.
    const earlier = findHeader(headers, name)
    if (earlier) delete headers[earlier]
    if (value == null) continue
    if (/[\r\n\0]/.test(name + value))
      throw configError(`remove the line break from header ${name.split(/\s/)[0]}`, request)
    // Hosts add their own `content-type` beside any other spelling.
    headers[/^content-type$/i.test(name) ? 'content-type' : name] = String(value)
  }
  return headers
}

function encodeBody(request: PreparedRequest, headers: Record<string, string>): unknown {
  let body = request.data
  if (ArrayBuffer.isView(body))
    body = body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength)
  const kind = Object.prototype.toString.call(body)
  // The kernel sets the type of these, with the multipart boundary.
  if (/FormData|Blob|File|URL|Stream/.test(kind)) return body

  // Always explicit, because DingTalk's default is a form.
  const isBinary = /Buffer/.test(kind)
  const type = (headers['content-type'] ||= `application/${isBinary ? 'octet-stream' : 'json'}`)
  if (isBinary || typeof body === 'string') return body
  return encodeWith(
    /urlencoded/i.test(type) ? encodeQuery : JSON.stringify,
    body as object,
    request,
  )
}

export function encodeWith(
  encoder: (value: object) => string,
  value: object,
  request: PreparedRequest,
) {
  try {
    return encoder(value)
  } catch (cause) {
    throw new RequestError('CONFIG', `cannot encode data or params: ${String(cause)}`, { request, cause })
  }
}
