// An entry is fresh until `ttl`, then stale until `staleWhileRevalidate` has passed, then expired.
//
//   fresh               answers the call
//   stale               answers the call, and a request revalidates it in the background
//   expired or missing  the call sends a request. If that fails, `staleIfError` lets the entry answer.
//
// Each such request waits in the table of pending requests, and leaves it in one of these ways:
//
//   committed    the inner layers have accepted its response, which becomes a fresh entry
//   superseded   a later request was committed first
//   discarded    it failed, an inner layer made another attempt, or its session has ended
//   invalidated  a write, `invalidate` or `clear` matched its path

import { whenDone } from '../../base/thenable'
import { checkOptions, defineMiddleware, ordered, type Middleware } from '../../kit'
import { hasMethod, READ_METHODS } from '../shared/resendable'
import { createDigest } from './digest'
import { createEntries } from './entries'
import type { CacheOptions } from './options'
import { createPendingTable } from './pending'
import { isBypassed, lifetimes } from './policy'
import { createReaders, type Change } from './readers'
import { serve } from './serve'
import { createUsers } from './users'
import { followWrite, matchPaths } from './writes'

export type { CacheOptions }

export interface Cache extends Middleware {
  /** Drops a path with any query, and the paths below it unless `exact` is set. Its views reload. */
  invalidate(path: string | readonly string[], options?: { exact?: boolean }): Promise<void>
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
    maxEntries: 'number',
    maxBytes: 'number',
    ignore: 'array',
    shouldCache: 'function',
  })
  const { maxEntries = 100, maxBytes = 190000, store } = options
  const defaults = lifetimes(options)
  const table = createPendingTable()
  const onReplaced = () => table.invalidate(() => true)
  const entries = createEntries({ maxEntries, maxBytes, store, onReplaced })
  const users = createUsers(entries, store && (store.place || store))
  const readers = createReaders()
  const context = { options, entries, table, users, digest: createDigest() }

  const middleware = defineMiddleware(['cache'], (ctx, next) => {
    const { request } = ctx
    readers.add(request)
    // The calls of a renewal pass here too, so the cache hears of one that comes before its first read.
    if (request.sessionSignal) users.follow(request.sessionSignal)
    if (!hasMethod(READ_METHODS, request.method)) return followWrite(ctx, next, invalidate)
    if (isBypassed(request)) return next()
    const own = typeof request.cache === 'object' ? { ...request.cache } : undefined
    const ages = own ? lifetimes({ ...options, ...own }) : defaults
    return ages.usableFor || ages.fallbackFor
      ? serve(context, ctx, next, { ...own, ...ages })
      : next()
  })

  function drop(matches: (path: string) => boolean, alwaysSaves?: boolean): unknown {
    table.invalidate(matches)
    return entries.invalidate(matches, alwaysSaves)
  }

  function invalidate(change: Change): unknown {
    return entries.whenLoaded(() => {
      const saving = drop((path) => change.isNamed(path) || !!change.isOwn?.(path))
      readers.tell(change)
      return saving
    })
  }

  return Object.assign(ordered('cache', middleware), {
    clear() {
      // An app without sessions calls this at a logout, and the remembered texts hold its token.
      context.digest = createDigest()
      return whenDone(entries.whenLoaded(() => drop(() => true, true)))
    },
    invalidate(path: string | readonly string[], { exact = false } = {}) {
      return whenDone(invalidate({ isNamed: matchPaths(path, {}, exact) }))
    },
  })
}
