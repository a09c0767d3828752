// What a view does when a session that its calls belonged to ends.
//
//   a user's session    it drops its data at once, ignores late responses, and needs a reload
//   a guest's session   it keeps its data, and needs a reload only if its load failed or was cut short
//
// A `manual` view never needs a reload, since its service may be a write, such as an order.

import { onAbort } from '../base/abort'
import { ignore } from '../base/thenable'
import { startTimer } from '../base/timer'
import { RequestError } from '../core/error'
import type { SessionSignal } from '../core/options'
import type { Load } from './load'
import type { Loader, Outcome } from './loader'
import { PLANS, type Plan } from './plans'
import { createReloadLimit } from './reload-limit'
import { sessionReloadOf, type ScheduleOwner } from './schedule'
import { IDLE } from './state'

export interface SessionOwner extends ScheduleOwner {
  isManual(): boolean
}

export interface SessionFollower {
  watch(session: SessionSignal): void
  /** Looks for changes that no signal has told. */
  onShow(): void
  onStart(plan: Plan): void
  accepts(load: Load, outcome: Outcome): boolean
  /** A reload that is about to start waits for the next show instead. */
  postpone(): void
  /** Stops listening, so that a session does not keep a view in memory after it has gone. */
  pause(): void
  resume(): void
}

const LOOP_MESSAGE =
  'the session ended at every reload, so the view has stopped. ' +
  'To replace a token within a session, use session.update'

export function followSessions<Input, Data>(
  loader: Loader<Input, Data>,
  owner: SessionOwner,
): SessionFollower {
  /** Each session that has not ended, with the function that stops listening to it. */
  const sessions = new Map<SessionSignal, () => void>()
  const limit = createReloadLimit()
  let stopTimer: (() => void) | undefined

  function listen(session: SessionSignal): void {
    const stopListening = onAbort(session, () => {
      sessions.delete(session)
      if (session.isGuest) onLogin()
      else onUserLeft(session)
    })
    if (!session.aborted) sessions.set(session, stopListening)
  }

  function onLogin(): void {
    if (!isAuthError(loader.state.error)) return
    limit.followsRejectedToken = false
    if (!loader.current) requestReload()
    loader.update({ error: undefined, loading: isAwaitingData() })
  }

  function onUserLeft(session: SessionSignal): void {
    const { current, state } = loader
    limit.followsRejectedToken = isAuthError(state.error)
    owner.dispatch({ type: 'forget' })
    // The session may have ended because the server rejected a call of the running load. That error
    // is about to arrive and must be shown, so a load that was sent is not cancelled yet.
    const isSent = current?.isSent && !current.plan.addsPage
    if (!isSent) loader.cancelAll()
    else if (current.user !== 'gone')
      current.user = current.sessions.has(session) ? 'gone' : 'unknown'
    if (!isSent || current.user === 'gone') requestReload()
    loader.clear({ error: undefined, loading: isAwaitingData(true) })
  }

  function isReloadDue(): boolean {
    const schedule = owner.schedule()
    return schedule.view === 'showing' && !!sessionReloadOf(schedule)
  }

  /** An empty view that is about to get data is `loading`, or it would read as an empty list. */
  function isAwaitingData(isEmpty = loader.state.data === undefined): boolean {
    return isEmpty && (!!loader.current || isReloadDue())
  }

  /** The reload waits a moment, so that `logout()` and then `set()` cause only one. */
  function requestReload(): void {
    if (!owner.isManual() && loader.latest) owner.dispatch({ type: 'defer', plan: PLANS.session })
    stopTimer?.()
    stopTimer = startTimer(0, afterChange)
  }

  function afterChange(): void {
    const { current } = loader
    if (current && current.user !== 'gone') return
    // The server may already have a manual `run`'s write, so that call is left to settle.
    if (!(owner.isManual() && current?.plan.mayWrite)) loader.cancelAll()
    const isDue = isReloadDue()
    const isLooping = isDue && !limit.allows()
    limit.followsRejectedToken = false
    if (isLooping) loader.update({ ...IDLE, error: new RequestError('AUTH', LOOP_MESSAGE) })
    else loader.update({ ...IDLE, loading: isDue && loader.state.data === undefined })
    if (isDue && !isLooping) owner.dispatch({ type: 'release' })
    owner.proceed()
  }

  function hasGuest(): boolean {
    return Array.from(sessions.keys()).some((session) => session.isGuest)
  }

  function acceptsData(load: Load, data: unknown): boolean {
    // A manual service that gives nothing has nothing to hide. It may be the one that logged out.
    return load.user !== 'gone' || (owner.isManual() && data === undefined)
  }

  function acceptsError(load: Load, error: Error): boolean {
    const hasChanged = Array.from(load.sessions).some((session) => session.aborted)
    if (!hasChanged && load.user !== 'gone') return true
    const isRejected = isAuthError(error) || (error as RequestError).response?.statusCode === 401
    if (owner.isManual()) return load.user !== 'gone' || isRejected
    // Nobody has logged in since the token was rejected, so a reload would fail in the same way.
    const needsLogin = isAuthError(error) && hasGuest()
    if (needsLogin) owner.dispatch({ type: 'forget' })
    return needsLogin
  }

  return {
    watch(session) {
      if (sessions.has(session)) return
      if (owner.schedule().view === 'unmounted') sessions.set(session, ignore)
      else listen(session)
    },
    onShow() {
      limit.reset()
      sessions.forEach((_stop, session) => session.verify?.())
      // A silent login gives a guest a token without ending the session.
      if (sessions.size && !hasGuest()) onLogin()
    },
    onStart(plan) {
      if (plan.addsPage) return
      if (!plan.isBackground) limit.reset()
      stopTimer?.()
    },
    accepts(load, outcome) {
      if (load.user === 'unknown' && !load.sessions.size) load.user = 'gone'
      const { error } = outcome
      const isAccepted = error ? acceptsError(load, error) : acceptsData(load, outcome.data)
      if (!isAccepted) requestReload()
      return isAccepted
    },
    postpone: () => stopTimer?.(),
    pause: () => sessions.forEach((stopListening) => stopListening()),
    resume: () => Array.from(sessions.keys()).forEach(listen),
  }
}

function isAuthError(error: Error | undefined): boolean {
  return (error as RequestError | undefined)?.code === 'AUTH'
}
