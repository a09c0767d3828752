import { checkOptions } from './check'
import { assertFunction, configError } from './error'
import { CORE_OPTIONS, type HttpResponse } from './options'
import type { Middleware, MiddlewareHooks } from './types'

const HOOK_KINDS = { onCall: 'function', onClient: 'function' } as const

/**
 * Makes a middleware that claims call options. On a client that uses it they reach every layer,
 * but no kernel, and they do not tell one request from another. With `hooks` it also hears of each
 * call as it is made, and of each client.
 *
 * @example
 * ```ts
 * declare module 'prequest-mini' {
 *   interface RequestOptions { track?: string }
 * }
 * api.use(defineMiddleware(['track'], (ctx, next) => {
 *   report(ctx.request.track)
 *   return next()
 * }))
 * ```
 */
export function defineMiddleware<Options = object, Response = HttpResponse>(
  names: readonly string[],
  run: Middleware<Options, Response>,
  hooks: MiddlewareHooks<Options, Response> = {},
): Middleware<Options, Response> {
  if (!Array.isArray(names) || names.some((name) => typeof name !== 'string'))
    throw configError('defineMiddleware takes a list of option names first')
  const taken = (names as string[]).find((name) => CORE_OPTIONS.has(name))
  if (taken) throw configError(`defineMiddleware: ${taken} is an option of every client`)
  assertFunction(run, "defineMiddleware's second argument")
  checkOptions('defineMiddleware', hooks, HOOK_KINDS, { exhaustive: true })

  // A function of its own, so that `run` can serve under other names as well.
  const middleware: Middleware<Options, Response> = (ctx, next) => run(ctx, next)
  return Object.assign(middleware, hooks, { claims: names.slice() })
}
