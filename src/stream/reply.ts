import type { PreparedRequest } from '../core/options'
import { normalizeHeaders } from '../http/headers'
import { isSuccess } from '../http/response'
import { createUtf8Decoder } from './utf8'

// In characters. The spare copy is for a stream whose error status is known only at its end.
const MAX_BODY = 1048576
const MAX_SPARE = 8192

/** Sorts one reply's text: a stream is delivered as it comes, anything else is kept as a body. */
export interface Reply {
  head(statusCode: number | undefined, headers: unknown): void
  chunk(bytes: Uint8Array): void
  /** Takes the final status, and the body from a kernel that reported no chunks. Returns the kept text. */
  end(statusCode: number, headers: unknown, body: unknown): string
  /** The text went to `deliver`, so what was kept is only a spare copy of its start. */
  isLive: boolean
}

export function createReply(request: PreparedRequest, deliver: (text: string) => void): Reply {
  const decode = createUtf8Decoder()
  const isAccepted = request.validateStatus || isSuccess
  let status: number | undefined
  let type: string | undefined
  let hasText = false
  let kept = ''

  function looksLikeStream(): boolean {
    if (status && !isAccepted(status)) return false
    // No error body is this long.
    if (kept.length > MAX_BODY) return true
    if (!type) return kept[0] !== '{'
    // JSON may be a business error, which `auth` and the interceptors must see first.
    return status ? !/\/json/i.test(type) : /event-stream/i.test(type)
  }

  function take(received: string): void {
    const text = hasText ? received : received.replace(/^\ufeff/, '')
    hasText ||= !!received
    if (!text) return
    if (kept.length <= (reply.isLive ? MAX_SPARE : MAX_BODY)) kept += text
    if (reply.isLive) deliver(text)
    else if ((reply.isLive = looksLikeStream())) deliver(kept)
  }

  const reply: Reply = {
    isLive: false,
    head(statusCode, headers) {
      status = statusCode
      type = normalizeHeaders(headers)['content-type']
    },
    chunk: (bytes) => take(decode(bytes)),
    end(statusCode, headers, body) {
      reply.head(statusCode, headers)
      take(decode() || (!hasText && typeof body === 'string' ? body : ''))
      return kept
    },
  }
  return reply
}
