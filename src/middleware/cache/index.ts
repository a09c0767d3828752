import { ARRAY, checkOptions, FUNCTION, NUMBER } from '../../core/check'
import { abortError, configError } from '../../core/error'
import type {
  AdapterHook,
  CacheCallOptions,
  HttpResponse,
  PreparedRequest,
  Send,
} from '../../core/options'
import { andThen, ignore } from '../../core/thenable'
import type { Middleware } from '../../core/types'
import { copyResponse } from '../../http/copy-response'
import { requestKey } from '../../http/request-key'
import type { Store } from '../../storage/store'
import { digest } from './digest'
import { createEntries, type Entry } from './entries'
import { barePath, isBypassed, isStorable, lifetimes, withoutCookies } from './policy'

export interface CacheOptions extends Pick<CacheCallOptions, 'staleWhileRevalidate'> {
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
  /** Headers and params to leave out of the key, such as a timestamp or a signature. */
  ignore?: readonly string[]
  /** Refuses a successful response, such as a business error inside a 200. */
  shouldCache?(this: void, response: HttpResponse): boolean
}

export interface Cache extends Middleware {
  /** Drops a path with any query, and the paths below it unless `exact` is set. */
  invalidate(path: string, options?: { exact?: boolean }): Promise<void>
  clear(): Promise<void>
}

/**
 * Answers repeated GETs from memory.
 *
 * @example
 * ```ts
 * const cached = cache({ ttl: 60000, store: hostStore(wx, 'cache') })
 * api.use(cached)
 * await cached.invalidate('/todos')
 * ```
 */
export function cache(options: CacheOptions = {}): Cache {
  checkOptions('cache', options, {
    maxEntries: NUMBER,
    maxBytes: NUMBER,
    ignore: ARRAY,
    shouldCache: FUNCTION,
  })
  const defaults = lifetimes(options)
  const entries = createEntries(
    options.maxEntries ?? 100,
    options.maxBytes ?? 190000,
    options.store,
  )
  const revalidations = new Map<string, Promise<HttpResponse>>()
  let invalidations = 0

  /** Stale hits on one key share their trip to the network. */
  function revalidate(key: string, fetch: () => unknown): Promise<HttpResponse> {
    const scope = key + invalidations
    let shared = revalidations.get(scope)
    if (!shared) {
      const end = () => revalidations.delete(scope)
      revalidations.set(scope, (shared = Promise.resolve(fetch() as HttpResponse)))
      shared.then(end, end)
    }
    return shared.then(copyResponse)
  }

  const middleware: Middleware = (ctx, next) => {
    const { request } = ctx
    if (isBypassed(request)) return next()
    const own = typeof request.cache === 'object' ? { ...request.cache } : undefined
    const { freshFor, usableFor } = own ? lifetimes({ ...options, ...own }) : defaults
    if (!usableFor) return next()
    const send = ctx.checkpoint(next)

    function run(inBackground: boolean): Promise<void> {
      let draft: Entry | undefined
      let wasStale = false

      // Looks up at the adapter, where the request has its token and cookies whatever the layers' order.
      function lookUp(final: PreparedRequest, toKernel: Send): unknown {
        // The store may have taken a while to load.
        if (final.signal?.aborted) throw abortError(final)
        // With dedupe, a request from before an invalidation must not answer one from after it.
        const scoped = {
          ...final,
          dedupe: final.dedupe !== false && `${final.dedupe},${invalidations}`,
        }
        const fetch = () => (request.adapter ? request.adapter(scoped, toKernel) : toKernel(scoped))
        const identity = requestKey(final, options.ignore)
        if (!identity) return fetch()

        const key = digest(identity)
        const found = !inBackground && !own?.refresh && entries.get(key)
        const age = found ? Date.now() - found.storedAt : -1
        if (found && age >= 0 && age < usableFor) {
          wasStale = age >= freshFor
          return Object.assign(copyResponse(found.response as HttpResponse), {
            fromCache: wasStale ? 'stale' : 'fresh',
          })
        }

        entries.discard(draft)
        const entry = (draft = entries.draft(
          key,
          [{ ...request, baseURL: '' }, final].map(barePath),
        ))
        return andThen(inBackground ? revalidate(key, fetch) : fetch(), (response) => {
          if (isStorable(response as HttpResponse, options.shouldCache))
            entry.response = withoutCookies(response as HttpResponse)
          return response
        })
      }

      const adapter: AdapterHook = (final, toKernel) =>
        entries.whenLoaded(() => lookUp(final, toKernel))
      return send({ adapter, signal: inBackground ? null : undefined }).then(
        (response) => {
          // Only now: an inner layer, such as `validate`, may have refused the answer.
          const isCurrent = draft && entries.commit(draft)
          if (!inBackground) ctx.response = response
          else if (isCurrent && !ctx.signal.aborted) own?.onUpdate?.(response)
          if (wasStale) void run(true)
        },
        (error: unknown) => {
          entries.discard(draft)
          if (!inBackground) throw error
        },
      )
    }
    return run(false)
  }

  function drop(matches: (path: string) => boolean): Promise<void> {
    invalidations++
    return Promise.resolve(entries.whenLoaded(() => entries.remove(matches))).then(ignore)
  }

  return Object.assign(middleware, {
    clear: () => drop(() => true),
    invalidate(path: string, { exact = false } = {}) {
      if (typeof path !== 'string') throw configError('cache: invalidate takes a path')
      const target = barePath({ path } as PreparedRequest)
      return drop(
        (other) =>
          other === target || (!exact && `/${other}`.startsWith(target ? `/${target}/` : '/')),
      )
    },
  })
}
