// What the core does with `request.sessionSignal`, whichever middleware has set it.

import { RequestError } from './error'
import type { PreparedRequest, SessionSignal } from './options'
import type { Run } from './run'

/**
 * Whether a call's session is over, so that nothing more may be sent, stored or announced for it.
 * It also notices a change of user in an app that keeps the token. A call may have no session.
 */
export function hasSessionEnded(session: SessionSignal | undefined): boolean {
  session?.verify?.()
  return !!session?.aborted
}

/** The error of a call that is not sent because its session has ended. */
export function loggedOutError(request: PreparedRequest): RequestError {
  const error = new RequestError('ABORT', 'logged out', { request })
  error.isFinal = true
  return error
}

/** Tells a view or a socket which session its call belongs to. */
export function tellOwner(ctx: Run): void {
  const { sessionSignal, callScope } = ctx.request
  if (!sessionSignal || sessionSignal === ctx.toldSession) return
  ctx.toldSession = sessionSignal
  callScope?.onSession?.(sessionSignal)
}
