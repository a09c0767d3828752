import { assertFunction, configError } from './error'
import { prepareRequest } from './merge'
import type { HttpResponse, PreparedRequest } from './options'
import { andThen, recover } from './thenable'
import type { Context, Middleware } from './types'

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

interface Chain {
  steps: { onValue?: Handler | null; onError?: Handler }[]
  use(onValue?: Handler | null, onError?: Handler): () => void
}

function createChain(parent?: Chain): Chain {
  // `steps` is replaced, never changed, so a running request or a child client keeps its own list.
  const chain: Chain = {
    steps: parent ? parent.steps : [],
    use(onValue, onError) {
      assertFunction(onValue ?? onError, 'an interceptor')
      const step = { onValue, onError }
      chain.steps = chain.steps.concat(step)
      return () => {
        chain.steps = chain.steps.filter((other) => other !== step)
      }
    },
  }
  return chain
}

/** Sends what `source` gives or throws through the steps, and each step's result through `check`. */
function runChain(chain: Chain, source: () => unknown, check?: Handler): unknown {
  return chain.steps.reduce<() => unknown>((before, { onValue, onError }) => {
    const step = onValue ? () => andThen(before(), onValue) : before
    const guarded = onError ? () => recover(step, onError) : step
    return check ? () => andThen(guarded(), check) : guarded
  }, source)()
}

export class Interception {
  request: Chain
  response: Chain
  register: Middleware<object, unknown>

  constructor(parent?: Interception) {
    const request = (this.request = createChain(parent?.request))
    const response = (this.response = createChain(parent?.response))

    this.register = (ctx, next) => {
      if (!request.steps.length && !response.steps.length) return next()
      const prepare = () => runChain(request, () => ctx.request, adopt.bind(null, ctx))
      const send = () => andThen(prepare(), () => next().then(() => ctx.response))
      return andThen(runChain(response, send), (value) => {
        ctx.response = value
      })
    }
  }
}

function adopt(ctx: Context<object, unknown>, returned: unknown): PreparedRequest {
  if (!returned || typeof returned !== 'object')
    throw configError('a request interceptor must return the request', ctx.request)
  return (ctx.request = prepareRequest([returned]))
}

export const InterceptorMiddleware = Interception as InterceptorMiddlewareConstructor
