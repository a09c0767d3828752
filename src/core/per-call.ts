import { assertFunction } from './error'
import type { Run } from './run'
import type { Context } from './types'

/**
 * Keeps a value for each call, which all its replays share. Returns a function that gives a call's
 * value, and makes it with `create` the first time. The value goes away with the call.
 *
 * @example
 * ```ts
 * const startOf = perCall(() => Date.now())
 * api.use((ctx, next) => {
 *   ctx.request.headers['X-Started'] = startOf(ctx) // the same in each retry
 *   return next()
 * })
 * ```
 */
export function perCall<State>(create: (ctx: Context) => State): (ctx: Context) => State {
  assertFunction(create, "perCall's argument")
  return function stateOf(ctx) {
    const states = ((ctx as unknown as Run).record.states ||= new Map())
    if (!states.has(stateOf)) states.set(stateOf, create(ctx))
    return states.get(stateOf) as State
  }
}
