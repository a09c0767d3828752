import type { PreparedRequest, SessionSignal } from './options'
import type { Client, Context, Middleware, MiddlewareHooks, Next } from './types'
import type { SendStep, SettleListener } from './types'

export interface Layer {
  /** The fields are what `defineMiddleware` and `ordered` have recorded. */
  middleware: Middleware<object, unknown> &
    MiddlewareHooks<object, unknown> & { claims?: string[]; place?: string }
  /** Global middleware has no owner, and belongs to whichever client runs it. */
  owner?: Client
}

/** A client's way from a call to its adapter. */
export interface Pipeline {
  client: Client
  layers: Layer[]
  /** Those that have an `onCall` hook. */
  listening: Layer[]
  adapter: (request: PreparedRequest, ctx: Run) => unknown
  /** The layers as one function, for each depth at which a call or a replay has started. */
  composed: ((ctx: Run) => Promise<void>)[]
  /** The options that its middleware has claimed, if any. */
  claimed?: string[]
}

/** What a call and all its replays share. */
export interface CallRecord {
  /** The options as the caller wrote them. */
  written: (object | undefined)[]
  hasAttempted?: boolean
  /** What `perCall` keeps. */
  states?: Map<unknown, unknown>
}

/** One abortable run through the layers: a context with the bookkeeping that middleware ignores. */
export interface Run extends Context<object, unknown> {
  pipeline: Pipeline
  record: CallRecord
  client: Client
  /** The request that the run began with. Middleware may put another in `request`. */
  ownRequest: PreparedRequest
  /** The position of the innermost layer that has been entered. */
  depth: number
  /** That layer's `next`. With `depth`, it tells `checkpoint` where a replay starts. */
  next?: Next
  /** What `beforeSend` has added. */
  sendSteps?: SendStep[]
  /** The run that this one replays a part of. */
  outer?: Run
  /** The session that the call's owner last heard of. */
  toldSession?: SessionSignal
  isSettled: boolean
  settleListeners?: SettleListener[]
}
