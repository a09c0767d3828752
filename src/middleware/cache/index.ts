// An entry is fresh until `ttl`, then stale until `staleWhileRevalidate` has passed, then expired.
//
//   fresh               answers the call
//   stale               answers the call, and a request revalidates it in the background
//   expired or missing  the call sends a request
//
// Each such request waits in the table of pending requests, and leaves it in one of these ways:
//
//   committed    the inner layers have accepted its response, which becomes a fresh entry
//   superseded   a later request was committed first
//   discarded    it failed, an inner layer made another attempt, or its session has ended
//   invalidated  `invalidate` or `clear` matched its path

import { whenDone } from '../../base/thenable'
import { checkOptions, defineMiddleware, ordered, RequestError, type Middleware } from '../../kit'
import { createDigest } from './digest'
import { createEntries } from './entries'
import type { CacheOptions } from './options'
import { createPendingTable } from './pending'
import { barePath, isBypassed, lifetimes } from './policy'
import { serve } from './serve'

export type { CacheOptions }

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
  const context = { options, entries, table, digest: createDigest() }

  const middleware = defineMiddleware(['cache'], (ctx, next) => {
    const { request } = ctx
    if (isBypassed(request)) return next()
    const own = typeof request.cache === 'object' ? { ...request.cache } : undefined
    const ages = own ? lifetimes({ ...options, ...own }) : defaults
    return ages.usableFor ? serve(context, ctx, next, { ...own, ...ages }) : next()
  })

  function drop(matches: (path: string) => boolean): Promise<void> {
    // An app without sessions calls `clear` at a logout, and the remembered texts hold its token.
    context.digest = createDigest()
    const dropping = entries.whenLoaded(() => {
      table.invalidate(matches)
      return entries.invalidate(matches)
    })
    return whenDone(dropping)
  }

  return Object.assign(ordered('cache', middleware), {
    clear: () => drop(() => true),
    invalidate(path: string, { exact = false } = {}) {
      if (typeof path !== 'string')
        throw new RequestError('CONFIG', 'cache: invalidate takes a path')
      const target = barePath({ path })
      const isBelow = (other: string) => !target || other.startsWith(`${target}/`)
      return drop((other) => other === target || (!exact && isBelow(other)))
    },
  })
}
