// A write is shared as a whole, with all its attempts, and is known by the call as it was made.
// Only inner layers know a call's session, so each call goes down to the adapter. There it either
// sends its own request, or follows an overlapping call of the same session that does.

import { onAbort } from '../../base/abort'
import { ignore } from '../../base/thenable'
import {
  aroundAttempt,
  copyResponse,
  RequestError,
  type Client,
  type Context,
  type HttpResponse,
  type Next,
  type PreparedRequest,
  type Send,
  type SessionSignal,
} from '../../kit'
import { copyError } from '../shared/in-flight'

/** What a write is known by. Two writes are equal if they agree in either way. */
export interface WriteIdentity {
  /** The call as it was made, before an interceptor could add a timestamp or a nonce. */
  asMade?: { client: Client; key: string }
  /** The request as it reached `dedupe`. An interceptor may be what turns `dedupe` on. */
  key?: string
}

interface Write extends WriteIdentity {
  /** The equal calls that have run at the same time as this one. */
  overlapping: Set<Write>
  /** Its own request or another call's. Missing until it reaches the adapter. */
  shared?: SharedWrite
}

interface SharedWrite {
  session?: SessionSignal
  /** Settles when the sender's inner layers have made their last attempt. */
  finished: Promise<unknown>
  /** That attempt's response, as the adapter gave it. */
  lastAttempt?: Promise<HttpResponse>
}

/** Returns a function that runs the inner layers for a write, so that equal writes are sent once. */
export function createWriteSharing() {
  const running = new Set<Write>()

  return (identity: WriteIdentity, ctx: Context, next: Next): Promise<void> => {
    const write = register(running, identity)
    let own: SharedWrite | undefined
    let finish!: (outcome: Promise<unknown>) => void
    const finished = new Promise((resolve) => (finish = resolve))

    function attempt(request: PreparedRequest, send: Send): Promise<HttpResponse> {
      const session = request.sessionSignal
      write.shared ||= findShared(write, session) || (own = { session, finished })
      return write.shared === own ? sendFor(own, request, send) : follow(write.shared, request)
    }

    function end(): void {
      running.delete(write)
      // Or a long series of overlapping writes would keep all of them in memory.
      write.overlapping.clear()
    }

    const run = ctx.checkpoint(next)((request) => {
      request.signal = null
      aroundAttempt(request, 'inside', attempt)
    })
    finish(run)
    finished.catch(ignore)
    run.then(end, end)
    // Once sent, the write may have reached the server. It goes on, so that the next tap joins it.
    onAbort(ctx.signal, () => own || run.abort(ctx.signal.reason))

    return run.then((response) => {
      ctx.response = response
    })
  }
}

function register(running: Set<Write>, identity: WriteIdentity): Write {
  const write: Write = { ...identity, overlapping: new Set() }
  running.forEach((other) => {
    if (!areEqual(write, other)) return
    // A call that still waits for its token may be the only link to a write that has just finished.
    if (!other.shared) other.overlapping.forEach((earlier) => write.overlapping.add(earlier))
    write.overlapping.add(other)
    other.overlapping.add(write)
  })
  running.add(write)
  return write
}

function areEqual({ key, asMade }: Write, other: Write): boolean {
  if (key && key === other.key) return true
  // Another client may have other interceptors, which make another request of the same call.
  return !!asMade && asMade.key === other.asMade?.key && asMade.client === other.asMade.client
}

function findShared({ overlapping }: Write, session?: SessionSignal): SharedWrite | undefined {
  return Array.from(overlapping).find(({ shared }) => shared && shared.session === session)?.shared
}

function sendFor(shared: SharedWrite, request: PreparedRequest, send: Send): Promise<HttpResponse> {
  const sending = Promise.resolve(send(request) as HttpResponse)
  // A copy is made first, since the sender's inner layers may change the response.
  shared.lastAttempt = sending.then(copyResponse)
  shared.lastAttempt.catch(ignore)
  return sending
}

function follow(shared: SharedWrite, request: PreparedRequest): Promise<HttpResponse> {
  return shared.finished
    .then(() => shared.lastAttempt as Promise<HttpResponse>)
    .then(copyResponse, (error: unknown) => {
      const copy = copyError(error, request)
      // The sender has made all the attempts that there are to make.
      if (copy instanceof RequestError) copy.isFinal = true
      throw copy
    })
}
