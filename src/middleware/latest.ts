import type { Context, Middleware } from '../core/types'

/**
 * A call with `latest: 'key'` aborts the previous call with that key, so that an old answer never
 * lands after a newer one.
 *
 * @example
 * ```ts
 * api.use(latest())
 * api.get('/search', { params: { q }, latest: 'search' })
 * ```
 */
export function latest(): Middleware {
  const running = new Map<string, Context>()

  return (ctx, next) => {
    const key = ctx.request.latest
    if (!key) return next()
    running.get(key)?.abort()
    running.set(key, ctx)
    const leave = () => running.get(key) === ctx && running.delete(key)
    const done = next()
    done.then(leave, leave)
    return done
  }
}
