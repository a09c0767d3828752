import type { HttpResponse, Store } from '../../kit'

declare module '../../kit' {
  interface RequestOptions {
    /** `false` bypasses the cache. A string is fetch's own `cache` mode and goes to the kernel. */
    cache?: boolean | CacheCallOptions | FetchCacheMode
  }
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- merging needs the same parameters
  interface HttpResponse<Data> {
    /** Set when `cache` answered. `stale` means that a fresh response is on its way, or has failed. */
    fromCache?: 'fresh' | 'stale'
  }
}

export interface CacheOptions extends Pick<
  CacheCallOptions,
  'staleWhileRevalidate' | 'staleIfError'
> {
  /**
   * Milliseconds for which a response is fresh. With 0, only calls that set a `ttl` are cached.
   * @defaultValue 60000
   */
  ttl?: number
  /**
   * The least recently used entry goes first.
   * @defaultValue 100
   */
  maxEntries?: number
  /** Keeps entries between launches. */
  store?: Store
  /**
   * The most that goes to `store`. The default fits Alipay's 200 KB for a key.
   * @defaultValue 190000
   */
  maxBytes?: number
  /** Headers and fields to leave out of the key, such as a timestamp or a signature. */
  ignore?: readonly string[]
  /** Return `false` for a response that must not be stored, such as a business error in a 200. */
  shouldCache?(this: void, response: HttpResponse): boolean
}

export interface CacheCallOptions {
  /** Milliseconds for which a response is fresh. */
  ttl?: number
  /** Milliseconds past `ttl` in which the old response answers while a new one loads. `true` is no limit. */
  staleWhileRevalidate?: number | boolean
  /** Milliseconds past `ttl` in which the old response answers a read that fails for now. `true` is no limit. */
  staleIfError?: number | boolean
  /**
   * On a write: the paths whose data it changes, besides its own. Their entries go, and the views that
   * have loaded them reload. `false` says that the call changes nothing, as with a read by POST.
   */
  invalidate?: string | readonly string[] | false
  /** Asks the network now, and stores the response. Made for pull-to-refresh. */
  refresh?: boolean
  /** Gets the fresh response after a stale one was served. */
  onUpdate?(response: HttpResponse): void
}

type FetchCacheMode =
  'default' | 'force-cache' | 'no-cache' | 'no-store' | 'only-if-cached' | 'reload'
