import { configError, RequestError } from '../core/error'
import type { PreparedRequest } from '../core/options'
import { setHeader } from './headers'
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
  const isRead = method === 'GET' || method === 'HEAD'
  const headers = encodeHeaders(request)
  const url = encodeUrl(request, isRead && data)
  return {
    url,
    headers,
    body: isRead || data == null ? undefined : encodeBody(request, data, headers),
  }
}

function encodeUrl(request: PreparedRequest, data: unknown): string {
  const url = resolvePath(request, (name) => {
    throw configError(`pathParams.${name} needs a value`, request)
  })
  if (!url) throw configError('pass a URL as path', request)

  const isText = typeof data === 'string'
  const params = data && !isText ? { ...request.params, ...data } : request.params
  const { paramsSerializer } = request
  let query = params
    ? paramsSerializer
      ? paramsSerializer(params)
      : encodeWith(encodeQuery, params, request)
    : ''
  if (data && isText) query += (query && '&') + data
  if (!query) return url
  const bare = url.indexOf('#') < 0 ? url : (url.split('#')[0] as string)
  return bare + (bare.indexOf('?') < 0 ? '?' : '&') + query
}

function encodeHeaders(request: PreparedRequest): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in request.headers) {
    const value = request.headers[name]
    if (/[\r\n\0]/.test(name + value)) throw configError(`header ${name} has a line break`, request)
    // Middleware may have added a second spelling. Hosts add their own `content-type` beside any other.
    setHeader(headers, name.toLowerCase() === 'content-type' ? 'content-type' : name, value)
  }
  return headers
}

function encodeBody(
  request: PreparedRequest,
  body: unknown,
  headers: Record<string, string>,
): unknown {
  if (ArrayBuffer.isView(body))
    body = body.buffer.slice(body.byteOffset, body.byteOffset + body.byteLength)
  const kind = Object.prototype.toString.call(body)
  // Only the kernel knows the multipart boundary.
  if (/Form/.test(kind)) delete headers['content-type']
  if (/Form|Blob|File|URL|Stream/.test(kind)) return body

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
    throw new RequestError('CONFIG', `cannot encode data or params: ${String(cause)}`, {
      request,
      cause,
    })
  }
}
