import { createAbortController, type AbortControllerLike } from '../base/abort'
import { inScope, type ScopedSignal } from '../core/call-scope'
import type { CallScope, SessionSignal } from '../core/options'
import { callService, type Abortable } from './call-service'
import { pageNumbers } from './list/paging'
import type { Position } from './list/position'
import type { Plan } from './plans'
import type { ServiceContext, Settings } from './types'

/** One try to get a view's data. It calls the service once for each page that it needs. */
export interface Load {
  plan: Plan
  /** It may abort after the load has finished, to end what is left, such as a revalidation. */
  controller: AbortControllerLike
  /** False while the load waits for `debounce`. */
  isSent: boolean
  /** Tells a request that is always `manual` from one whose `manual` has turned on since. */
  wasManual: boolean
  /** The service returned a call as it is, so it did no more work after that call's response. */
  isSingleCall: boolean
  /** The sessions that its calls belong to. */
  sessions: Set<SessionSignal>
  /**
   * Whether the user for whom it started is still there. It is `unknown` if a user left before the
   * load had a session, since its call may have found the new user.
   */
  user: 'present' | 'gone' | 'unknown'
  /** A cached response from before this time is older than the last page, and cannot follow it. */
  notBefore?: number
}

/** What middleware tells a view about its calls. */
export interface LoadListeners {
  onSession(session: SessionSignal): void
  onRevalidated(load: Load): void
}

export function createLoad(plan: Plan, wasManual: boolean, notBefore?: number): Load {
  const controller = createAbortController()
  const sessions = new Set<SessionSignal>()
  return {
    plan,
    controller,
    isSent: false,
    wasManual,
    isSingleCall: false,
    sessions,
    user: 'present',
    notBefore,
  }
}

/** A value for `notBefore` that excludes all responses so far, also those of this millisecond. */
export function afterNow(): number {
  return Date.now() + 1
}

/** Calls the service for one page, in a scope that links the service's calls to `load`. */
export function fetchPage<Input, Data>(
  load: Load,
  position: Position<Input>,
  view: LoadListeners & { settings(): Settings<Input, Data> },
  delay?: number,
): Promise<Data> {
  const signal: ScopedSignal = load.controller.signal
  const refreshing = !!load.plan.isRefresh
  const scope = createScope(load, view)

  function send(): Abortable | undefined {
    const { service, paging } = view.settings()
    const context = { signal, refreshing, ...(paging && pageNumbers(paging, position)) }
    load.isSent = true
    signal.callScope = scope
    const call: Abortable | undefined = inScope(scope, () =>
      service(position.input, context as ServiceContext),
    )
    load.isSingleCall = !!call?.abort
    return call
  }

  return callService<Data>(send, signal, delay).then((page) => {
    load.notBefore = scope.storedAt ?? afterNow()
    return page
  })
}

/**
 * A scope lasts as long as the view shows its page. It is made apart from `fetchPage`, or it would
 * keep the position, which has the ids of all earlier rows.
 */
function createScope(load: Load, view: LoadListeners) {
  const { plan } = load
  const { signal } = load.controller
  const scope: CallScope & { storedAt?: number } = {
    signal,
    background: !!plan.isBackground,
    needsFresh: !!plan.needsFresh,
    notBefore: load.notBefore,
    skipsRevalidation: !plan.startsOver && !plan.addsPage,
    onSession(session) {
      load.sessions.add(session)
      view.onSession(session)
    },
    onStoredReply(time) {
      scope.storedAt = Math.max(time, scope.storedAt ?? time)
    },
    onRevalidated() {
      if (!signal.aborted) view.onRevalidated(load)
    },
  }
  return scope
}
