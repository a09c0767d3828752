// Whose call it is. That is fixed when the call is made, so that no later user's token gets on it.

import { andThen, isThenable, recover } from '../../base/thenable'
import type { CallScope, Context } from '../../kit'
import { hasEnded, statusOf, type AuthCall, type TokenSource } from './session'

/** Starts to find the session of a new call. It never throws: a failure is kept for the layer. */
export function identify<Token>(source: TokenSource<Token>, ctx: Context): AuthCall<Token> {
  const { state } = source
  const call: AuthCall<Token> = { session: state.session, passes: 0, attempts: 0 }
  state.newestCallId = Math.max(state.newestCallId, ctx.id)

  function onToken(ownToken?: Token): void {
    // The user may have changed while the token was being read.
    const isOldCall = ctx.id <= state.lastOldCallId
    const session = (call.session = (isOldCall && state.previousSession) || state.session)
    call.reading = undefined
    call.ownToken = ownToken
    call.tokenAtCall = ownToken ?? (statusOf(session) === 'active' ? session.token : undefined)
    call.awaitsUser = session.signal.isGuest && !hasEnded(session)
  }

  const reading = recover(
    () => source.sync(onToken, ctx),
    (error) => (call.failure = { error }),
  )
  if (isThenable(reading)) call.reading = reading
  return call
}

/** Runs `step` when the call's session is certain and up to date, each time the call reaches `auth`. */
export function whenIdentified<Token>(
  source: TokenSource<Token>,
  call: AuthCall<Token>,
  step: () => unknown,
): unknown {
  const isFirstPass = ++call.passes === 1
  if (isFirstPass && (call.reading || !call.awaitsUser))
    return andThen(call.reading, () => {
      if (call.failure) throw call.failure.error
      return step()
    })

  return source.sync(() => {
    // An interceptor may have logged a guest in for the sake of this very call.
    while (isFirstPass && call.session.signal.isGuest && call.session.next)
      call.session = call.session.next
    return step()
  })
}

/** For a call that has settled without reaching `auth`, as when an interceptor has refused it. */
export function tellOwnerOfUser<Token>(call: AuthCall<Token>, scope: CallScope): unknown {
  return andThen(call.reading, () => {
    const { signal } = call.session
    if (!signal.isGuest) scope.onSession?.(signal)
  })
}
