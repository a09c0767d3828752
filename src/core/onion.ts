// The onion, on koa-compose. Each layer is wrapped in a step that keeps the run's records.

import compose from 'koa-compose'
import { addAliases } from './aliases'
import { joinScope } from './call-scope'
import { abortError } from './error'
import type { Layer, Run } from './run'
import { callAdapter } from './send'
import { tellOwner } from './session'
import { followSignal } from './settle'
import type { Next } from './types'

/** Runs the layers from `depth` inward, and then the adapter. A call starts at depth 0. */
export function runLayers(ctx: Run, depth: number): Promise<void> {
  const { layers, composed } = ctx.pipeline
  composed[depth] ||= compose<Run>(layers.map(toStep).slice(depth).concat(adapterStep))
  return composed[depth](ctx)
}

/** Gives a new call its owner, and shows it to the `onCall` hooks. */
export function announceCall(ctx: Run): void {
  joinScope(ctx.request)
  for (const { middleware } of ctx.pipeline.listening) {
    enter(ctx)
    middleware.onCall?.(ctx)
  }
}

function toStep(layer: Layer, depth: number) {
  return (ctx: Run, next: Next): unknown => {
    enter(ctx)
    ctx.client = layer.owner || ctx.pipeline.client
    ctx.depth = depth
    ctx.next = next
    const outcome = layer.middleware(ctx, next)
    // The layer may have set the session and now be waiting, as for a login.
    if (ctx.request.callScope) tellOwner(ctx)
    return outcome
  }
}

function adapterStep(ctx: Run): unknown {
  enter(ctx)
  return callAdapter(ctx)
}

/** Runs before every layer, since the layer before it may have replaced the request. */
function enter(ctx: Run): void {
  const { request, signal, pipeline } = ctx
  ctx.next = undefined
  if (request !== ctx.ownRequest) addAliases(request)
  if (request.callScope) tellOwner(ctx)
  if (request.signal !== signal) followSignal(ctx, request.signal)
  // The call has been rejected already; this unwinds the outer layers.
  if (signal.aborted) throw abortError(request)
  if (pipeline.claimed) request.claimed = pipeline.claimed
}
