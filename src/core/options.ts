import type { AbortSignalLike } from './abort'

/** Header names match without regard to case. `null` or `undefined` removes a default. */
export type HeaderValues = Record<string, string | number | boolean | null | undefined>

/** Options that every client understands. A kernel's own options come on top of these. */
export interface RequestOptions extends MiddlewareOptions {
  /** Put before `path`, unless `path` is a full URL. */
  baseURL?: string
  /** A path or a full URL. `/:name` and `{name}` are filled from `pathParams`. */
  path?: string
  /** Another name for `path`. */
  url?: string
  /** Values for the path's parameters. Each is escaped, so it stays one segment. */
  pathParams?: Record<string, string | number>
  /** The query: `{ id: [1, 2], sort: { by: 'age' } }` is `id=1&id=2&sort[by]=age`, escaped. */
  params?: object
  /** Builds the query string, without `?`, in place of the built-in encoder. */
  paramsSerializer?: (params: Record<string, unknown>) => string
  /** @defaultValue `'GET'` */
  method?: string
  /** Merged with the defaults by name. */
  headers?: HeaderValues
  /** Another name for `headers`. */
  header?: HeaderValues
  /** The body: JSON, or a form if the content type says so. On GET and HEAD it joins the query. */
  data?: unknown
  /** Milliseconds for one native attempt. Without it, the platform's own limit applies. */
  timeout?: number
  /**
   * With `json`, a body that is not JSON stays a string.
   * @defaultValue `'json'`
   */
  responseType?: 'json' | 'text' | 'arraybuffer'
  /** Replaces `JSON.parse`. `parseBigInts` keeps unsafe integers as strings. */
  parseJson?: (text: string) => unknown
  /** Says which statuses resolve. The others reject with `HTTP`. By default 200–299 resolve. */
  validateStatus?: (statusCode: number) => boolean
  /** Aborts the call: a real `AbortSignal`, or one from `createAbortController()`. */
  signal?: AbortSignalLike | null
}

/** Tunes the middleware of the same name for one call. `false` switches it off. */
export interface MiddlewareOptions {
  /** `false` sends the call without a token. */
  auth?: boolean
  /** `false` makes one attempt. An object overrides the middleware's options. */
  retry?: boolean | RetryOptions
  /** `false` fails at once. An object overrides the middleware's options. */
  resume?: boolean | ResumeOptions
  /** `true` also shares a call that is not a read. A string shares only within that group. */
  dedupe?: boolean | string
  /** Aborts the previous call that has the same key. */
  latest?: string | false
  /** `false` bypasses the cache. A string is fetch's own `cache` mode and goes to the kernel. */
  cache?: boolean | CacheCallOptions | FetchCacheMode
  /** `false` neither sends nor stores cookies. */
  cookies?: boolean
  /** `false` skips the check against `schema`. */
  validate?: boolean
  /** `false` goes past `mock` to the network. */
  mock?: boolean
  /** Makes `responseTypesClient` forget this route's earlier samples. */
  rewriteType?: boolean
}

export interface RetryOptions {
  /**
   * Retries after the first attempt.
   * @defaultValue 2
   */
  limit?: number
  /** @defaultValue GET, HEAD, OPTIONS, PUT, DELETE and TRACE */
  methods?: readonly string[]
  /** @defaultValue 408, 429, 500, 502, 503 and 504 */
  statusCodes?: readonly number[]
  /**
   * A number is the base of the back-off: retry `n` waits a random time up to `delay × 2ⁿ⁻¹` ms.
   * A function gets `n` and returns the exact wait.
   * @defaultValue 300
   */
  delay?: number | ((retryNumber: number) => number)
  /**
   * The longest wait in milliseconds, also when `Retry-After` asks for more.
   * @defaultValue 30000
   */
  maxDelay?: number
}

export interface ResumeOptions {
  /**
   * Milliseconds from the first failure until the call gives up.
   * @defaultValue 60000
   */
  maxWait?: number
  /** @defaultValue GET, HEAD and OPTIONS */
  methods?: readonly string[]
}

export interface CacheCallOptions {
  /** Milliseconds for which a response is fresh. */
  ttl?: number
  /** Milliseconds past `ttl` in which the old response answers while a new one loads. `true` is no limit. */
  staleWhileRevalidate?: number | boolean
  /** Asks the network now, and stores the answer. Made for pull-to-refresh. */
  refresh?: boolean
  /** Gets the fresh response after a stale one was served. */
  onUpdate?(response: HttpResponse): void
}

export type FetchCacheMode =
  'default' | 'force-cache' | 'no-cache' | 'no-store' | 'only-if-cached' | 'reload'

/** A request after the defaults were merged in. It is a copy, so middleware may change it. */
export interface PreparedRequest extends Omit<RequestOptions, 'url' | 'header'> {
  /** Upper case. */
  method: string
  path: string
  headers: HeaderValues
  params?: Record<string, unknown>
  /** Set on the calls that `createUpload`, `createDownload` and `stream` make. */
  transfer?: 'upload' | 'download' | 'stream'
  /** Set by `client.unwrap`: the field of the body that the call resolves to, or `true` for the body. */
  unwrap?: string | boolean
  /** Stands in for the client's adapter, which it gets as `send`. It sees the final request. */
  adapter?: AdapterHook
}

export type Send = (request: PreparedRequest) => unknown

export type AdapterHook = (request: PreparedRequest, send: Send) => unknown

/** What every built-in adapter returns, on top of its kernel's own fields. */
export interface HttpResponse<Data = unknown> {
  data: Data
  statusCode: number
  /** Names are lower case. Repeated headers are joined with `, `. */
  headers: Record<string, string | undefined>
  /** Set when `cache` answered. `stale` means that a fresh response is on its way. */
  fromCache?: 'fresh' | 'stale'
  /** Set when `mock` answered. */
  mocked?: true
}
