import { createAbortController, createSignal, type AbortControllerLike } from '../base/abort'
import { inScope, type ScopedSignal } from '../core/call-scope'
import type { CallScope, Invalidation, SessionSignal } from '../core/options'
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
  /** A call has failed, and a cache has answered it with old data. */
  hasOldData?: boolean
  hasSeenNetworkReturn?: boolean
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

/** A view, as its loads see it. Middleware tells it of its calls. */
export interface LoadOwner<Input, Data> {
  settings(): Settings<Input, Data>
  onSession(session: SessionSignal): void
  onRevalidated(load: Load): void
  onOldData(load: Load): void
  onInvalidated(load: Load, invalidation: Invalidation): void
}

/** The scope of a view's calls. Its own fields let a view know a write of its own. */
export interface LoadScope extends CallScope {
  view?: object
  plan?: Plan
  /** When the newest response that came from a cache was stored. */
  storedAt?: number
}

/** What the service gave for one page. */
export interface Fetched<Data> {
  body: Data
  /** Set if it came from a cache. */
  storedAt?: number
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
  view: LoadOwner<Input, Data>,
  { delay = 0, notBefore = load.notBefore } = {},
): Promise<Fetched<Data>> {
  const signal: ScopedSignal = load.controller.signal
  const refreshing = !!load.plan.isRefresh
  const scope = createScope(load, view, notBefore)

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

  return callService<Data>(send, signal, delay).then((body) => {
    const { storedAt } = scope
    load.notBefore = Math.max(storedAt ?? afterNow(), load.notBefore ?? 0)
    return { body, storedAt }
  })
}

/** Runs one of the app's callbacks. Its calls do not end with the view, but are known as the view's. */
export function runCallback({ plan }: Load, view: object, callback: () => void): void {
  const scope: LoadScope = { signal: createSignal(), view, plan }
  inScope(scope, callback)
}

/**
 * A scope lasts as long as the view shows its page. It is made apart from `fetchPage`, or it would
 * keep the position, which has the ids of all earlier rows.
 */
function createScope<Input, Data>(
  load: Load,
  view: LoadOwner<Input, Data>,
  notBefore?: number,
): LoadScope {
  const { plan } = load
  const { signal } = load.controller
  const scope: LoadScope = {
    view,
    plan,
    signal,
    background: !!plan.isBackground,
    needsFresh: !!plan.needsFresh,
    notBefore,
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
    onInvalidated(invalidation) {
      if (!signal.aborted) view.onInvalidated(load, invalidation)
    },
    onStaleIfError: () => view.onOldData(load),
  }
  return scope
}
