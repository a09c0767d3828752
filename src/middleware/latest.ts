import { abortError, defineMiddleware, ordered, type Context, type Middleware } from '../kit'

declare module '../kit' {
  interface RequestOptions {
    /** Aborts the previous call that has the same key. */
    latest?: string | false
  }
}

// Past this many keys, a finished call is forgotten.
const MAX_KEYS = 100

/**
 * A call with `latest: 'key'` aborts the previous call with that key, so that an old response
 * never arrives after a newer one.
 *
 * @example
 * ```ts
 * api.use(latest())
 * api.get('/search', { params: { q }, latest: 'search' })
 * ```
 */
export function latest(): Middleware {
  // Finished calls stay, since an older one may still be on its way here, or revalidating a cache entry.
  const newest = new Map<string, Context>()

  const middleware = defineMiddleware(['latest'], (ctx, next) => {
    const key = ctx.request.latest
    if (!key || ctx.request.isolate === true) return next()
    const previous = newest.get(key)
    const other = previous && !areOfOneLoad(previous, ctx) ? previous : undefined
    if (other && other.id > ctx.id) throw abortError(ctx.request)
    if (other && other.id < ctx.id) other.abort()
    newest.set(key, ctx)
    const forgetIfFull = () => {
      if (newest.size > MAX_KEYS && newest.get(key) === ctx) newest.delete(key)
    }
    const done = next()
    done.then(forgetIfFull, forgetIfFull)
    return done
  })
  return ordered('latest', middleware)
}

/** A list may ask for several pages side by side. Each has a scope, and all have their load's signal. */
function areOfOneLoad(one: Context, other: Context): boolean {
  const first = one.request.callScope
  const second = other.request.callScope
  return first !== second && first?.signal === second?.signal
}
