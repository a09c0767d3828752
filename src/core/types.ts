import type { AbortSignalLike } from './abort'
import type { InterceptorMiddleware } from './interceptors'
import type { HttpResponse, PreparedRequest, RequestOptions } from './options'
import type { KnownPath, RouteBody } from './routes'
import type { StandardSchema } from './schema'

/** The promise of a call. Promises derived from it with `then` have no `abort`. */
export interface Call<Result> extends Promise<Result> {
  /** Rejects the call with `ABORT` and stops its native task. Does nothing once it has settled. */
  abort(reason?: unknown): void
}

// An interface, since TypeScript infers too late from a generic call that returns a function type.
/** Sends one request with some kernel. `Options` are the kernel's own. */
export interface Adapter<Options = object, Response = HttpResponse> {
  (request: PreparedRequest & Options): Response | Promise<Response>
}

export type Next = () => Promise<void>

export interface Context<Options = object, Response = HttpResponse> {
  request: PreparedRequest & Partial<Options>
  /** There once `next()` has resolved. Set it without calling `next` to answer the request. */
  response: Response
  /** Counts up in the order in which calls are made. A replay has the id of its call. */
  readonly id: number
  /** Aborts with the call. Middleware that waits should listen to it. */
  readonly signal: AbortSignalLike
  /** The client that this middleware was added to. Read it before `next()`. */
  readonly client: Client
  /** Aborts the call. */
  abort(reason?: unknown): void
  /**
   * Remembers the request as it is now. Each call of the returned function runs the inner layers
   * on a fresh copy of it, with `changes` merged in. Take the checkpoint before `next()`.
   * `{ signal: null }` lets that run outlive the call.
   *
   * @example
   * ```ts
   * api.use(async (ctx, next) => {
   *   const send = ctx.checkpoint(next)
   *   ctx.response = await send().catch(() => send({ baseURL: mirror }))
   * })
   * ```
   */
  checkpoint(next: Next): (changes?: Partial<PreparedRequest>) => Call<Response>
}

export type Middleware<Options = object, Response = HttpResponse> = (
  ctx: Context<Options, Response>,
  next: Next,
) => unknown

/** The SDK's options plus the kernel's own. */
export type CallOptions<Options> = RequestOptions & Partial<Options>

/** The default of a call's type argument: take the type from the routes, if they know it. */
export interface FromRoutes {
  readonly fromRoutes: unique symbol
}

type WithData<Response, Data> = unknown extends Data
  ? Response
  : Response extends { data: unknown }
    ? Omit<Response, 'data'> & { data: Data }
    : Data

type Field<Body, Name> = Name extends keyof Body ? Body[Name] : Name extends true ? Body : unknown

/** What a call resolves to: the response with `Data` in it, or bare `Data` after `unwrap`. */
export type Result<Response, Unwrap, Data, Body = unknown> = [Data] extends [FromRoutes]
  ? Unwrap extends false
    ? WithData<Response, Body>
    : Field<Body, Unwrap>
  : Unwrap extends false
    ? WithData<Response, Data>
    : Data

/** A call with a fixed method, such as `client.get`. */
export interface Shortcut<Options, Response, Routes, Unwrap, Method> {
  <Output>(
    path: KnownPath<Routes, Method> | (string & {}),
    options: CallOptions<Options> & { schema: StandardSchema<Output> },
  ): Call<Result<Response, Unwrap, Output>>
  <Data = FromRoutes, Path extends KnownPath<Routes, Method> | (string & {}) = string>(
    path: Path,
    options?: CallOptions<Options>,
  ): Call<Result<Response, Unwrap, Data, RouteBody<Routes, Method, Path>>>
}

/** A call whose method is among its options. */
export interface Requester<Options, Response, Routes, Unwrap> {
  <Output>(
    options: CallOptions<Options> & { schema: StandardSchema<Output> },
  ): Call<Result<Response, Unwrap, Output>>
  <Output>(
    path: string,
    options: CallOptions<Options> & { schema: StandardSchema<Output> },
  ): Call<Result<Response, Unwrap, Output>>
  <Data = FromRoutes>(options: CallOptions<Options>): Call<Result<Response, Unwrap, Data>>
  <Data = FromRoutes, Path extends string = string, Method extends string = 'get'>(
    path: Path,
    options?: CallOptions<Options> & { method?: Method | (string & {}) },
  ): Call<Result<Response, Unwrap, Data, RouteBody<Routes, Lowercase<Method>, Path>>>
}

/**
 * A callable client. `Options` and `Response` come from its adapter, `Routes` from `withRoutes`
 * and `Unwrap` from `unwrap`.
 */
export interface Client<
  Options = object,
  Response = HttpResponse,
  Routes = object,
  Unwrap = false,
> extends Requester<Options, Response, Routes, Unwrap> {
  request: Requester<Options, Response, Routes, Unwrap>
  get: Shortcut<Options, Response, Routes, Unwrap, 'get'>
  post: Shortcut<Options, Response, Routes, Unwrap, 'post'>
  put: Shortcut<Options, Response, Routes, Unwrap, 'put'>
  patch: Shortcut<Options, Response, Routes, Unwrap, 'patch'>
  delete: Shortcut<Options, Response, Routes, Unwrap, 'delete'>
  head: Shortcut<Options, Response, Routes, Unwrap, 'head'>
  options: Shortcut<Options, Response, Routes, Unwrap, 'options'>
  /** Read on every call, so a change takes effect at once. */
  defaults: CallOptions<Options> & Pick<PreparedRequest, 'headers'>
  /** They run outside all middleware. */
  interceptor: Pick<InterceptorMiddleware<Options, Response>, 'request' | 'response'>
  /** Adds a layer inside those added before it. */
  use(middleware: Middleware<Options, Response>): this
  use(middleware: Middleware): this
  /** A child that starts with this client's defaults, middleware and interceptors. */
  extend(defaults?: CallOptions<Options>): Client<Options, Response, Routes, Unwrap>
  /**
   * A child whose calls resolve to the body, or to one field of it: `unwrap('data')` for
   * `{ code, data }` envelopes. Middleware and interceptors still see the whole response.
   */
  unwrap<Name extends string | true = true>(field?: Name): Client<Options, Response, Routes, Name>
  /** The same client, typed by a generated `Routes` or by openapi-typescript's `paths`. */
  withRoutes<Known>(): Client<Options, Response, Known, Unwrap>
}
