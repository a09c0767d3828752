import { createSignal, fire, type AbortSignalLike } from '../base/abort'
import { createRequest } from './aliases'
import { borrowBody, detachBody } from './body'
import type { Call } from './calls'
import { abortError, configError } from './error'
import { copyRequest, type OptionLayers } from './merge'
import { announceCall, runLayers } from './onion'
import type { HttpResponse } from './options'
import { sortLayers } from './order'
import type { CallRecord, Layer, Pipeline, Run } from './run'
import { beforeSend } from './send'
import { onSettled, settle } from './settle'
import type { Changes, Client, Next, SendStep } from './types'

/** Where a replay begins. */
interface Checkpoint {
  outer: Run
  depth: number
  sendSteps?: SendStep[]
  edit?: SendStep
}

let callCount = 0

export function createPipeline(
  client: Client,
  added: Layer[],
  adapter: Pipeline['adapter'],
): Pipeline {
  const layers = sortLayers ? sortLayers(added) : added
  let claimed: string[] | undefined
  layers.forEach(({ middleware: { claims } }) => {
    if (claims) claimed = (claimed || []).concat(claims)
  })
  const listening = layers.filter(({ middleware }) => middleware.onCall)
  return { client, layers, listening, adapter, composed: [], claimed }
}

/** Starts a call, or with `from` a replay of its inner layers. */
export function start(
  pipeline: Pipeline,
  options: OptionLayers,
  record: CallRecord,
  from?: Checkpoint,
): Call<unknown> {
  const signal = createSignal()
  const ctx = createRun(pipeline, signal, record, from)

  const call = new Promise((resolve, reject) => {
    function fail(error: unknown): void {
      settle(ctx, { error })
      reject(error)
    }
    // Declared, not assigned in place: V8 puts a function literal that is assigned to a property
    // in its old space, where it would keep the whole call alive until the next full collection.
    function abort(reason: unknown): void {
      fire(signal, reason)
      if (ctx.request) fail(abortError(ctx.request))
    }
    ctx.abort = abort

    const request = (ctx.request = ctx.ownRequest = createRequest(options))
    const body = borrowBody(request)
    if (from) from.edit?.(request)
    else announceCall(ctx)
    runLayers(ctx, from ? from.depth + 1 : 0).then(() => {
      settle(ctx)
      resolve(from ? ctx.response : unwrap(ctx.response as HttpResponse, request.unwrap))
    }, fail)
    detachBody(body)
  }) as Call<unknown>

  call.abort = ctx.abort
  return call
}

function createRun(
  pipeline: Pipeline,
  signal: AbortSignalLike,
  record: CallRecord,
  from?: Checkpoint,
): Run {
  // Every field is there from the start, since adding one later is slow without a JIT.
  const own = {
    id: from ? from.outer.id : ++callCount,
    request: undefined,
    ownRequest: undefined,
    response: undefined,
    client: pipeline.client,
    signal,
    abort: undefined,
    checkpoint,
    beforeSend,
    onSettled,
    pipeline,
    record,
    depth: -1,
    next: undefined,
    sendSteps: from && from.sendSteps,
    outer: from && from.outer,
    toldSession: from && from.outer.toldSession,
    isSettled: false,
    settleListeners: undefined,
  }
  // A replay keeps what outer middleware put on the context.
  return (from ? { ...from.outer, ...own } : own) as unknown as Run
}

function checkpoint(this: Run, next: Next) {
  const { request, depth, sendSteps } = this
  if (next !== this.next) throw configError('call ctx.checkpoint(next) before next()', request)
  const saved = copyRequest(request)
  saved.signal = this.signal
  return (changes?: Changes) => {
    const isEdit = typeof changes === 'function'
    const from = { outer: this, depth, sendSteps, edit: isEdit ? changes : undefined }
    return start(this.pipeline, [saved, isEdit ? undefined : changes], this.record, from)
  }
}

function unwrap(response: HttpResponse, field?: string | boolean): unknown {
  if (!field) return response
  const body = (Object(response) as HttpResponse).data
  return field === true ? body : (Object(body) as Record<string, unknown>)[field]
}
