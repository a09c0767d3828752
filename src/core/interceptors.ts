import { assertFunction, configError } from './error'
import { prepareRequest } from './merge'
import type { HttpResponse, PreparedRequest } from './options'
import { andThen, recover } from './thenable'
import type { Context, Middleware, Next } from './types'

export interface Interceptors<Value, Returned = Value> {
  /**
   * Adds a step after the earlier ones, and returns a function that removes it. `onError` gets
   * what this `onValue` threw and anything unhandled before it; returning a value recovers.
   */
  use(
    onValue?: ((value: Value) => Returned | Promise<Returned>) | null,
    onError?: (error: unknown) => Returned | Promise<Returned>,
  ): () => void
}

/**
 * A request and a response interceptor chain at a place of your choice in the onion.
 *
 * @example
 * ```ts
 * const perAttempt = new InterceptorMiddleware()
 * perAttempt.request.use(sign)
 * api.use(retry()).use(perAttempt.register)
 * ```
 */
export interface InterceptorMiddleware<Options = object, Response = HttpResponse> {
  request: Interceptors<PreparedRequest & Partial<Options>>
  response: Interceptors<Response, unknown>
  /** The middleware to pass to `client.use`. */
  register: Middleware<Options, Response>
}

export interface InterceptorMiddlewareConstructor {
  new <Options = object, Response = HttpResponse>(): InterceptorMiddleware<Options, Response>
}

type Handler = (value: unknown) => unknown
/** Gives a value, a promise of one, or throws. */
type Source = () => unknown

interface Chain {
  /** Each takes what comes before it, and returns that with one interceptor added. */
  steps: Set<(before: Source) => Source>
  use(onValue?: Handler | null, onError?: Handler): () => void
}

export interface Interception {
  request: Chain
  response: Chain
  register: Middleware<object, unknown>
}

function createChain(parent?: Chain): Chain {
  const steps = new Set(parent && parent.steps)
  return {
    steps,
    use(onValue, onError) {
      assertFunction(onValue || onError, 'an interceptor')
      const step = (before: Source) => {
        const run = onValue ? () => andThen(before(), onValue) : before
        return onError ? () => recover(run, onError) : run
      }
      steps.add(step)
      return () => void steps.delete(step)
    },
  }
}

export function createInterception(parent?: Interception): Interception {
  const request = createChain(parent && parent.request)
  const response = createChain(parent && parent.response)

  function intercept(ctx: Context<object, unknown>, next: Next) {
    function adopt(returned: unknown) {
      if (Object(returned) !== returned)
        throw configError('a request interceptor must return the request', ctx.request)
      return (ctx.request = prepareRequest([returned as object]))
    }
    let prepare: Source = () => ctx.request
    request.steps.forEach((step) => {
      const run = step(prepare)
      prepare = () => andThen(run(), adopt)
    })

    let send: Source = () => andThen(prepare(), () => next().then(() => ctx.response))
    response.steps.forEach((step) => (send = step(send)))
    return andThen(send(), (value) => (ctx.response = value))
  }

  return {
    request,
    response,
    register: (ctx, next) =>
      request.steps.size || response.steps.size ? intercept(ctx, next) : next(),
  }
}

export const InterceptorMiddleware = function (this: Interception) {
  Object.assign(this, createInterception())
} as unknown as InterceptorMiddlewareConstructor
