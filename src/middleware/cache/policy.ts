import { checkOptions, NUMBER } from '../../core/check'
import type { CacheCallOptions, HttpResponse, PreparedRequest } from '../../core/options'
import { copyResponse } from '../../http/copy-response'
import { resolvePath } from '../../http/path'
import { isSuccess } from '../../http/response'

export function isBypassed({ method, transfer, cache }: PreparedRequest): boolean {
  const asksForNetwork = typeof cache === 'string' && /^no-|reload/.test(cache)
  return method !== 'GET' || !!transfer || cache === false || asksForNetwork
}

/** The ages up to which an entry answers alone, and answers at all. */
export function lifetimes({ ttl = 60000, staleWhileRevalidate: stale = 0 }: CacheCallOptions) {
  const staleWhileRevalidate = stale === true ? Infinity : stale || 0
  checkOptions(
    'cache',
    { ttl, staleWhileRevalidate },
    { ttl: NUMBER, staleWhileRevalidate: NUMBER },
  )
  return { freshFor: ttl, usableFor: ttl + staleWhileRevalidate }
}

/** A user's adapter may answer with any object, so a missing status counts as success. */
export function isStorable(
  response: HttpResponse,
  shouldCache?: (response: HttpResponse) => boolean,
): boolean {
  return (
    Object(response) === response &&
    isSuccess(response.statusCode ?? 200) &&
    !/no-store/i.test(response.headers?.['cache-control'] || '') &&
    (!shouldCache || shouldCache(response))
  )
}

/** A copy to keep. Cookies are credentials, and a cache hit must not set them again. */
export function withoutCookies(response: HttpResponse): HttpResponse {
  const kept = copyResponse(response) as HttpResponse & {
    header?: HttpResponse['headers']
    cookies?: unknown
  }
  for (const headers of [kept.headers, kept.header])
    for (const name in headers) if (/^set-cookie$/i.test(name)) delete headers[name]
  if (kept.cookies) kept.cookies = []
  return kept
}

/** The request's URL without its query, its user and password, or a slash at either end. */
export function barePath(request: PreparedRequest): string {
  return resolvePath(request)
    .replace(/[?#].*|(\/\/)[^/]*@/g, '$1')
    .replace(/^\/|\/$/g, '')
}
