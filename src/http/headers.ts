import { configError } from '../core/error'
import { removeHeader } from '../core/merge'
import type { PreparedRequest } from '../core/options'
import { toText } from './text'

const NOT_IN_A_NAME = /[^\w!#$%&'*+.^`|~-]/
const NOT_IN_A_VALUE = /[^\t -~\x80-\xff]/

export function encodeHeaders(request: PreparedRequest): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in request.headers) {
    const value = request.headers[name]
    // Middleware may have added a second spelling. The later one wins.
    removeHeader(headers, name)
    if (value == null) continue
    const text = typeof value === 'string' ? value : toText(value, `headers.${name}`, request)
    if (NOT_IN_A_NAME.test(name) || NOT_IN_A_VALUE.test(text)) {
      const problem =
        'has a line break or a character that no header can hold; use encodeURIComponent'
      throw configError(`headers.${name} ${problem}`, request)
    }
    // Hosts add their own `content-type` beside any other spelling.
    headers[name.toLowerCase() === 'content-type' ? 'content-type' : name] = text
  }
  return headers
}

/** Lower-cases the names, and joins a repeated header as WeChat does. */
export function normalizeHeaders(raw: unknown): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in raw as object) {
    const value = (raw as Record<string, string | string[]>)[name]
    headers[name.toLowerCase()] = Array.isArray(value) ? value.join(', ') : `${value}`
  }
  return headers
}

/** Reads headers in the form that `XMLHttpRequest` gives: one `name: value` on each line. */
export function parseHeaderText(text: string): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const line of text.split('\r\n')) {
    const colon = line.indexOf(':')
    if (colon > 0) headers[line.slice(0, colon)] = line.slice(colon + 1).trim()
  }
  return headers
}
