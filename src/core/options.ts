import type { AbortSignalLike } from '../base/abort'

/** Header names match without regard to case. `null` or `undefined` removes a default. */
export type HeaderValues = Record<string, string | number | boolean | null | undefined>

/** The app's own flags on a call. Declare its fields by merging them into this interface. */
export interface RequestMeta {
  [flag: string]: unknown
}

// An app may have declared an `arrayFormat` for its own middleware, and must still compile. So this
// one is inherited, not merged, and takes any string. An unknown format fails the call instead.
interface ListOptions {
  /**
   * How `{ id: [1, 2] }` is written in a query or a form: `id=1&id=2` (repeat), `id[]=1&id[]=2`
   * (brackets, for PHP), `id[0]=1&id[1]=2` (indices), `id=1,2` (comma) or `id=[1,2]` (json).
   * @defaultValue `'repeat'`
   */
  arrayFormat?: 'repeat' | 'brackets' | 'indices' | 'comma' | 'json' | (string & {})
}

/**
 * Options that every client understands. A kernel's own come on top of these, and middleware adds
 * its own by declaration merging.
 */
export interface RequestOptions extends ListOptions {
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
  /** Flags for middleware and interceptors, merged with the defaults by key. No kernel sees them. */
  meta?: RequestMeta
  /** Nobody is waiting for this call, as with a poll, so middleware should not show its progress. */
  background?: boolean
  /**
   * `true` keeps middleware from giving this call another call's response, and from ending it
   * because of another call. A string lets it share a request only with calls that have the same
   * string.
   */
  isolate?: boolean | string
}

/**
 * Aborts when a session ends: at a log-out, a change of user or an expiry that cannot be renewed.
 * All calls of one session have the same object, also after its token was renewed.
 */
export interface SessionSignal extends AbortSignalLike {
  /** Nobody has logged in during this session. A guest's session ends when the app sets a token. */
  readonly isGuest?: boolean
  /** Ends the session if the app, which keeps the token, has changed its user unnoticed. */
  verify?(): void
  /** Tells `listener` the user's token, now and after each renewal. A cache needs it to keep their entries. */
  followToken?(listener: (history: TokenHistory) => void): void
}

export interface TokenHistory {
  token: unknown
  firstToken: unknown
  /** A silent login has given a token. That is the phone's account, which the first token may not be. */
  hasLoggedIn?: boolean
}

/**
 * Links calls to their owner: the view or the socket that they are made for. It says what the owner
 * needs, and lets middleware report back, so that neither has to know the other.
 */
export interface CallScope {
  /** Aborts when the owner has gone or has moved on. Work that outlives a call stops then. */
  signal: AbortSignalLike
  /** The default for `request.background`. */
  background?: boolean
  /** The response must come from a request that is sent from now on, as for a pull-down. */
  needsFresh?: boolean
  /** The response to a request from before this time is too old, as for a newer list's page 2. */
  notBefore?: number
  /** These calls only pick up what `onRevalidated` announced: a stale response is not revalidated. */
  skipsRevalidation?: boolean
  /** For calls that are made only for the sake of others, as a login's are: those that wait now. */
  onBehalfOf?(): PreparedRequest[]
  /** A call belongs to this session. The core tells it, and may do so more than once. */
  onSession?(session: SessionSignal): void
  /** A request of the call is about to carry this token, as the app gave it to `auth`. */
  onToken?(token: unknown): void
  /** A call was answered with a response that was stored at this time. */
  onStoredReply?(storedAt: number): void
  /** A call was answered with a stale response, and a fresh one has now been stored. */
  onRevalidated?(): void
  /** A call has an old response, and the request for a fresh one has failed for now. */
  onStaleIfError?(): void
  /** What one of these calls has loaded may have changed on the server. */
  onInvalidated?(invalidation: Invalidation): void
}

export interface Invalidation {
  /** The owner loaded the data with a GET, which is safe to repeat. */
  wasRead: boolean
  /** The scope of the write that caused it, if that has one. */
  writer?: CallScope
}

/** A request after the defaults were merged in. It is a copy, so middleware may change it. */
export interface PreparedRequest extends Omit<RequestOptions, 'url' | 'header'> {
  /** Upper case. */
  method: string
  path: string
  headers: HeaderValues
  params?: Record<string, unknown>
  /** Set on the calls that move a file, read a stream or open a socket. */
  transfer?: 'upload' | 'download' | 'stream' | 'socket'
  /** What sends such a call, in place of the client's adapter. */
  transport?: Send
  /** The options that the client's middleware has claimed. An adapter keeps them from its kernel. */
  claimed?: readonly string[]
  /**
   * Set by `client.unwrap`: the field of the body that the call resolves to, or `true` for the
   * body.
   */
  unwrap?: string | boolean
  /** Runs around each attempt, and sees the final request. `aroundAttempt` adds to it. */
  adapter?: AdapterHook
  /** The session that this call belongs to. Middleware that logs in sets it, as `auth` does. */
  sessionSignal?: SessionSignal
  /** Set on the calls that a view or a socket makes. */
  callScope?: CallScope
  /**
   * Set if a cache may answer the request, and raised at each invalidation. Requests that differ in
   * it must not share a response.
   */
  cacheGeneration?: number
}

/** The names that no middleware may claim. An app may have claimed any other, so add with care. */
export const CORE_OPTIONS: ReadonlySet<string> = new Set([
  'baseURL',
  'path',
  'pathParams',
  'params',
  'paramsSerializer',
  'method',
  'headers',
  'data',
  'timeout',
  'responseType',
  'parseJson',
  'validateStatus',
  'signal',
  'meta',
  'background',
  'isolate',
  'transfer',
  'transport',
  'claimed',
  'unwrap',
  'adapter',
  'callScope',
])

/** What middleware sets on a request for other middleware. No kernel or wrapped function gets them. */
export const MIDDLEWARE_FIELDS: readonly string[] = ['sessionSignal', 'cacheGeneration']

export function isClaimedBy({ claimed }: PreparedRequest, name: string): boolean {
  return Array.isArray(claimed) && claimed.indexOf(name) >= 0
}

/** Passes an attempt on toward the kernel. It gives a response or a promise of one, or throws. */
export type Send = (request: PreparedRequest) => unknown

export type AdapterHook = (request: PreparedRequest, send: Send) => unknown

/** What every built-in adapter returns, on top of its kernel's own fields. */
export interface HttpResponse<Data = unknown> {
  data: Data
  statusCode: number
  /** Names are lower case. Repeated headers are joined with `, `. */
  headers: Record<string, string | undefined>
  /**
   * On a call for bytes: the body as an object, if it is a small JSON object, such as a business
   * error.
   */
  json?: unknown
  /** On a call with `parseJson`: the text that `data` was parsed from. It is not enumerable. */
  readonly rawText?: string
  /**
   * The call has failed, and resolves to this response all the same, as with `reject: false` of
   * `envelope`. Such a response is not stored or validated, and the user is still told.
   */
  resolvedError?: Error
}
