import { createRequest } from './aliases'
import { borrowBody, detachBody } from './body'
import { assertFunction, configError } from './error'
import type { HttpResponse, PreparedRequest } from './options'
import { andThen, recover } from '../base/thenable'
import type { Client, Context, InterceptorChains, Middleware, Next } from './types'

/**
 * A request and a response interceptor chain at a place of your choice in the onion.
 *
 * @example
 * ```ts
 * const inner = new InterceptorMiddleware()
 * inner.request.use(sign)
 * api.use(inner.register)
 * ```
 */
export interface InterceptorMiddleware<
  Options = object,
  Response = HttpResponse,
> extends InterceptorChains<Options, Response> {
  /** The middleware to pass to `client.use`. */
  register: Middleware<Options, Response>
}

export interface InterceptorMiddlewareConstructor {
  new <Options = object, Response = HttpResponse>(): InterceptorMiddleware<Options, Response>
}

type Handler = (value: unknown, request: PreparedRequest) => unknown

interface Interceptor {
  onValue?: Handler | null
  onError?: Handler
}

interface Chain {
  interceptors: Set<Interceptor>
  use(onValue?: Handler | null, onError?: Handler): () => void
}

export interface Interception {
  request: Chain
  response: Chain
  register: Middleware<object, unknown>
  isUsed(): boolean
  /** Runs before the response chain. A child client does not inherit it. */
  watcher?: Interceptor
}

type AnyContext = Context<object, unknown>
/** Gives a value or a promise of one, or throws. */
type Source = () => unknown

function createChain(parent?: Chain, onAdd?: () => void): Chain {
  const interceptors = new Set(parent?.interceptors)
  return {
    interceptors,
    use(onValue, onError) {
      assertFunction(onValue || onError, 'an interceptor')
      const interceptor = { onValue, onError }
      interceptors.add(interceptor)
      onAdd?.()
      return () => void interceptors.delete(interceptor)
    },
  }
}

/** `source.then(onValue).catch(onError)`, but with no promise unless one of them makes one. */
function applyInterceptor(
  source: Source,
  { onValue, onError }: Interceptor,
  ctx: AnyContext,
): Source {
  const run = onValue ? () => andThen(source(), (value) => onValue(value, ctx.request)) : source
  return onError ? () => recover(run, (error) => onError(error, ctx.request)) : run
}

function adoptRequest(ctx: AnyContext, returned: unknown): PreparedRequest {
  if (Object(returned) !== returned)
    throw configError('a request interceptor must return the request', ctx.request)
  ctx.request = createRequest([returned as object])
  detachBody(borrowBody(ctx.request))
  return ctx.request
}

export function createInterception(parent?: Interception, onAdd?: () => void): Interception {
  const request = createChain(parent?.request, onAdd)
  const response = createChain(parent?.response, onAdd)
  const isUsed = () => request.interceptors.size + response.interceptors.size > 0

  function intercept(ctx: AnyContext, next: Next) {
    let prepare: Source = () => ctx.request
    request.interceptors.forEach((interceptor) => {
      const run = applyInterceptor(prepare, interceptor, ctx)
      prepare = () => andThen(run(), (returned) => adoptRequest(ctx, returned))
    })

    let send: Source = () => andThen(prepare(), () => next().then(() => ctx.response))
    if (interception.watcher) send = applyInterceptor(send, interception.watcher, ctx)
    response.interceptors.forEach((interceptor) => {
      send = applyInterceptor(send, interceptor, ctx)
    })
    return andThen(send(), (value) => {
      ctx.response = value
    })
  }

  const interception: Interception = {
    request,
    response,
    isUsed,
    register: (ctx, next) => (isUsed() ? intercept(ctx, next) : next()),
  }
  return interception
}

/**
 * Shows `listener` the errors of a client's calls before its interceptors can hide or replace them.
 * A client without interceptors does not call it, since its calls reject with the original error.
 */
export function watchErrorsBeforeInterceptors(
  client: Client,
  listener: (error: unknown) => void,
): void {
  const interception = client.interceptor as unknown as Interception
  interception.watcher = {
    onError(error) {
      listener(error)
      throw error
    },
  }
}

export const InterceptorMiddleware = function (this: Interception) {
  Object.assign(this, createInterception())
} as unknown as InterceptorMiddlewareConstructor
