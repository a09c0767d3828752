// The end of a run: the signal that can abort it, and the listeners that hear its outcome.

import { onAbort, type AbortSignalLike } from '../base/abort'
import { assertFunction, configError } from './error'
import type { Run } from './run'
import { tellOwner } from './session'
import { recover } from '../base/thenable'
import type { SettleListener } from './types'

/** Makes a signal abort the run, and leaves the run's own signal on the request in its place. */
export function followSignal(ctx: Run, signal?: AbortSignalLike | null): void {
  ctx.request.signal = ctx.signal
  if (!signal) return
  if (!signal.addEventListener) throw configError('pass controller.signal as signal', ctx.request)
  const stopListening = onAbort(signal, () => ctx.abort(signal.reason))
  listen(ctx, stopListening)
}

/** In a replay this listens to the whole call, unless the replay has outlived that. */
export function onSettled(this: Run, listener: SettleListener): void {
  assertFunction(listener, "ctx.onSettled's argument")
  if (this.outer && !this.outer.isSettled) this.outer.onSettled(listener)
  else listen(this, listener)
}

function listen(ctx: Run, listener: SettleListener): void {
  ctx.settleListeners = (ctx.settleListeners || []).concat(listener)
}

export function settle(ctx: Run, failure?: { error: unknown }): void {
  const listeners = ctx.settleListeners
  // A layer may have set the session and then have answered or failed by itself.
  if (ctx.request?.callScope) tellOwner(ctx)
  ctx.isSettled = true
  ctx.settleListeners = undefined
  // A listener that throws must not keep the call from settling.
  listeners?.forEach((listener) => recover(() => listener(failure), report))
}

function report(error: unknown): void {
  console.error(error)
}
