import type { AbortSignalLike } from '../base/abort'
import type { Call, CallOptions, Calls, Requester } from './calls'
import type { HttpResponse, PreparedRequest, RequestOptions } from './options'

// An interface, since TypeScript infers too late from a generic call that returns a function type.
/** Sends one request with some kernel. `Options` are the kernel's own. */
export interface Adapter<Options = object, Response = HttpResponse> {
  (request: PreparedRequest & Options): Response | Promise<Response>
}

export type Next = () => Promise<void>

/** Changes the request that it is given. */
export type SendStep = (request: PreparedRequest) => unknown

/** Options to merge into a replay's request, or a function that edits it before it returns. */
export type Changes = Partial<PreparedRequest> | SendStep

/** `failure` is missing if the call resolves. */
export type SettleListener = (failure?: { error: unknown }) => void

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
   * on a fresh copy of it, with `changes` applied. Take the checkpoint before `next()`.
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
  checkpoint(next: Next): (changes?: Changes) => Call<Response>
  /**
   * Runs `step`, which may be async, just before each native attempt. Every layer has had its turn
   * by then, so the request is final, and what `step` adds does not tell it from other requests.
   */
  beforeSend(step: SendStep): void
  /**
   * Calls `listener` just before the call settles for its caller. That is later than `next()`
   * settles, since an outer layer or a response interceptor may still recover from a failure.
   */
  onSettled(listener: SettleListener): void
}

export type Middleware<Options = object, Response = HttpResponse> = (
  ctx: Context<Options, Response>,
  next: Next,
) => unknown

/** What a middleware can hear of besides the calls that pass it. */
export interface MiddlewareHooks<Options = object, Response = HttpResponse> {
  /**
   * Sees each call as it is made, before any interceptor or layer. It fixes what must not change
   * later, such as the call's session. It runs once for a call, and nothing waits for it.
   * Here `ctx.client` is the client that the call was made on.
   */
  onCall?(ctx: Context<Options, Response>): unknown
  /**
   * Sees each client that gets the middleware: at `use`, and at each `extend` or `unwrap` with the
   * parent and the added defaults. It may return a middleware that this client uses in its place.
   */
  onClient?(client: Client, parent?: Client, added?: object): Middleware | undefined
}

export interface Interceptors<Value, Returned = Value, Request = PreparedRequest> {
  /**
   * Adds a step after the earlier ones, and returns a function that removes it. `onError` gets
   * what this `onValue` threw and anything unhandled before it; returning a value recovers.
   */
  use(
    onValue?: ((value: Value, request: Request) => Returned | Promise<Returned>) | null,
    onError?: (error: unknown, request: Request) => Returned | Promise<Returned>,
  ): () => void
}

export interface InterceptorChains<Options, Response> {
  request: Interceptors<PreparedRequest & Partial<Options>>
  response: Interceptors<Response, unknown, PreparedRequest & Partial<Options>>
}

/**
 * A callable client. `Options` and `Response` come from its adapter, `Routes` from `withRoutes`
 * and `Unwrap` from `unwrap`.
 */
export interface Client<Options = object, Response = HttpResponse, Routes = object, Unwrap = false>
  extends Requester<Options, Response, Routes, Unwrap>, Calls<Options, Response, Routes, Unwrap> {
  /** Read on every call, so a change takes effect at once. */
  defaults: RequestOptions & Partial<Options> & Pick<PreparedRequest, 'headers'>
  /** They run outside all middleware. */
  interceptor: InterceptorChains<Options, Response>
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
