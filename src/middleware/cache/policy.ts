import { isTransientStatus } from '../../base/transient-status'
import {
  checkOptions,
  RequestError,
  resolveURL,
  type HttpResponse,
  type PreparedRequest,
} from '../../kit'
import type { CacheCallOptions } from './options'

/** The ages in milliseconds up to which an entry is fresh, may be served, and may follow a failure. */
export interface Lifetimes {
  freshFor: number
  usableFor: number
  fallbackFor: number
}

export function isBypassed({ method, transfer, cache, isolate }: PreparedRequest): boolean {
  // fetch's modes `no-cache`, `no-store` and `reload`.
  const asksForNetwork = typeof cache === 'string' && /^no-|reload/.test(cache)
  return method !== 'GET' || !!transfer || cache === false || isolate === true || asksForNetwork
}

export function lifetimes(options: CacheCallOptions): Lifetimes {
  const { ttl = 60000 } = options
  const staleWhileRevalidate = toMilliseconds(options.staleWhileRevalidate)
  const staleIfError = toMilliseconds(options.staleIfError)
  checkOptions(
    'cache',
    { ttl, staleWhileRevalidate, staleIfError },
    { ttl: 'number', staleWhileRevalidate: 'number', staleIfError: 'number' },
  )
  const fallbackFor = staleIfError && ttl + staleIfError
  return { freshFor: ttl, usableFor: ttl + staleWhileRevalidate, fallbackFor }
}

function toMilliseconds(option: number | boolean | undefined): number {
  return option === true ? Infinity : option || 0
}

/** The network or the server is in trouble, or a portal's page came. The same request may succeed later. */
export function isTransientError(error: unknown): boolean {
  if (!(error instanceof RequestError)) return false
  if (error.code === 'HTTP') return isTransientStatus(error.response?.statusCode || 0)
  return /^(NETWORK|TIMEOUT|INTERRUPTED|PARSE)$/.test(error.code)
}

/** A user's adapter may answer with any object, so a missing status counts as success. */
export function isStorable(
  response: HttpResponse,
  shouldCache?: (response: HttpResponse) => boolean,
): boolean {
  if (Object(response) !== response) return false
  const { statusCode, headers } = response as Partial<HttpResponse>
  const isSuccess = statusCode == null || (statusCode >= 200 && statusCode < 300)
  const isForbidden = /no-store/i.test(headers?.['cache-control'] || '')
  return isSuccess && !isForbidden && (!shouldCache || shouldCache(response))
}

/** Cookies are credentials, and a cache hit must not set them again. */
export function removeCookies(
  kept: HttpResponse & { header?: HttpResponse['headers']; cookies?: unknown },
): void {
  for (const headers of [kept.headers, kept.header])
    for (const name in headers) if (/^set-cookie$/i.test(name)) delete headers[name]
  if (kept.cookies) kept.cookies = []
}

/** The request's URL without its query, its user and password, or a slash at either end. */
export function barePath(
  request: Pick<PreparedRequest, 'baseURL' | 'path' | 'pathParams'>,
): string {
  return resolveURL(request)
    .replace(/[?#].*|(\/\/)[^/]*@/g, '$1')
    .replace(/^\/|\/$/g, '')
}
