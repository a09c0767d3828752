// The innermost step of a run: its request passes `request.adapter`, then the `beforeSend` steps,
// and goes to its transport or the client's adapter.

import { addAliases } from './aliases'
import { abortError, assertFunction } from './error'
import type { PreparedRequest } from './options'
import type { Run } from './run'
import { hasSessionEnded, loggedOutError } from './session'
import { andThen } from '../base/thenable'
import type { SendStep } from './types'

export function beforeSend(this: Run, step: SendStep): void {
  assertFunction(step, "ctx.beforeSend's argument")
  this.sendSteps = (this.sendSteps || []).concat(step)
}

export function callAdapter(ctx: Run): unknown {
  const { request, record } = ctx
  let isRepeat = record.hasAttempted
  record.hasAttempted = true

  function send(final: PreparedRequest): unknown {
    const wasRepeat = isRepeat
    isRepeat = true
    // A hook may have passed on a copy.
    if (final !== request) addAliases(final)
    if (!ctx.sendSteps) return transmit(ctx, final, wasRepeat)
    const ready = ctx.sendSteps.reduce<unknown>(
      (last, step) => andThen(last, () => step(final)),
      null,
    )
    return andThen(ready, () => transmit(ctx, final, wasRepeat))
  }

  return andThen(request.adapter ? request.adapter(request, send) : send(request), (response) => {
    ctx.response = response
  })
}

function transmit(ctx: Run, request: PreparedRequest, isRepeat?: boolean): unknown {
  const { signal, sessionSignal, transport } = request
  // A step may take a while, and an adapter of the app's own may not look at the signal.
  if (signal?.aborted) throw abortError(request)
  // The first attempt still goes, so that a logout on the server gets there.
  if (isRepeat && hasSessionEnded(sessionSignal)) throw loggedOutError(request)
  // Among a wrapped function's options, `transport` may be the caller's own data.
  return typeof transport === 'function' ? transport(request) : ctx.pipeline.adapter(request, ctx)
}
