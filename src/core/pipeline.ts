import compose from 'koa-compose'
import { createAbortController, onAbort } from './abort'
import { abortError, configError } from './error'
import { prepareRequest } from './merge'
import type { HttpResponse, PreparedRequest } from './options'
import type { Call, Client, Context, Middleware, Next } from './types'

export interface Layer {
  middleware: Middleware<object, unknown>
  /** Missing on global middleware, which belongs to whichever client runs it. */
  owner?: Client
}

/** Starts one abortable run through a list of layers. `outer` is the context of a checkpoint. */
export type Pipeline = (request: PreparedRequest, outer?: Run) => Call<unknown>

/** A context with the bookkeeping that middleware does not see. */
interface Run extends Context<object, unknown> {
  client: Client
  /** The running layer's `next` and position, which `checkpoint` goes by. */
  next?: Next
  depth: number
  /** Stops listening to the signals that the request has carried. */
  releases: (() => void)[]
}

export function createPipeline(layers: Layer[], client: Client): Pipeline {
  const innerPipelines: Pipeline[] = []

  const onion = compose<Run>(
    layers.map(({ middleware, owner }, index) => (ctx, next) => {
      if (ctx.request.signal !== ctx.signal) followSignal(ctx)
      // The call has been rejected already; this unwinds the outer layers.
      if (ctx.signal.aborted) throw abortError(ctx.request)
      ctx.client = owner || client
      ctx.next = next
      ctx.depth = index + 1
      return middleware(ctx, next)
    }),
  )

  function checkpoint(this: Run, next: Next) {
    if (next !== this.next)
      throw configError('call ctx.checkpoint(next) before next()', this.request)
    const inner = (innerPipelines[this.depth] ||= createPipeline(layers.slice(this.depth), client))
    const saved = prepareRequest([this.request, { signal: this.signal }])
    return (changes?: object) => inner(prepareRequest([saved, changes]), this)
  }

  return (request, outer) => {
    const controller = createAbortController()
    const { signal } = controller
    const releases: Run['releases'] = []
    let abort!: Run['abort']

    const call = new Promise((resolve, reject) => {
      const release = () => releases.forEach((stop) => stop())
      const fail = (error: unknown) => {
        release()
        reject(error)
      }
      abort = (reason) => {
        controller.abort(reason)
        fail(abortError(ctx.request, reason))
      }
      const own = { request, response: undefined, signal, abort, checkpoint, releases }
      // A replay keeps what outer middleware put on the context.
      const ctx = (outer ? { ...outer, ...own } : own) as Run
      onion(ctx).then(() => {
        release()
        resolve(outer ? ctx.response : unwrap(ctx))
      }, fail)
    }) as Call<unknown>

    call.abort = abort
    return call
  }
}

/** Makes the request's signal abort the run, and leaves the run's own signal in its place. */
function followSignal(ctx: Run): void {
  const { signal } = ctx.request
  ctx.request.signal = ctx.signal
  if (signal) ctx.releases.push(onAbort(signal, () => ctx.abort(signal.reason)))
}

function unwrap({ request: { unwrap: field }, response }: Run): unknown {
  if (!field) return response
  const body = (response as HttpResponse<Record<string, unknown> | undefined> | undefined)?.data
  return field === true ? body : body?.[field]
}
