// A view reloads after a write to its data. It may also write as it loads, so a reload could cause
// the same write again, and that another reload.
//
// A write that has the view's scope is known as its own, and is ignored. One from a watcher, or after
// an `await`, looks like the user's. So reloads that follow each other closely are held back for
// longer and longer. The user's writes go on meanwhile, and end the chain. A loop's do not.

import { startTimer } from '../base/timer'
import { warnOnce } from '../base/warn-once'
import { currentCallScope } from '../core/call-scope'
import type { CallScope } from '../core/options'
import type { Load, LoadScope } from './load'
import type { Loader } from './loader'
import { PLANS } from './plans'
import type { ScheduleOwner } from './schedule'

export interface WriteFollower {
  onWrite(writer?: CallScope): void
  onFinish(load: Load): void
  /** Call it after each change of the schedule. */
  update(): void
}

/** The wait before each reload of a chain. After the last, the view waits until it is shown again. */
const WAITS = [0, 0, 0, 0, 0, 500, 1000, 2000, 4000, 8000]
// A write that ends this long after the last reload starts a new chain.
const QUIET_MILLISECONDS = 3000

/** `view` is the object that the scopes of this view's calls have. */
export function followWrites<Input, Data>(
  loader: Loader<Input, Data>,
  owner: ScheduleOwner,
  view: object,
): WriteFollower {
  let chainLength = 0
  let lastReloadAt = 0
  let stopTimer: (() => void) | undefined

  function release(): void {
    owner.dispatch({ type: 'release' })
    owner.proceed()
  }

  function nextWait(): number | undefined {
    const isReloading = loader.current?.plan.followsInvalidation
    if (!isReloading && Math.abs(Date.now() - lastReloadAt) > QUIET_MILLISECONDS) chainLength = 0
    if (chainLength < WAITS.length) return WAITS[chainLength]
    warnOnce(
      'a write follows each reload of a view, and reloads it again; give it cache: { invalidate: false }',
    )
    return undefined
  }

  return {
    onWrite(writer: LoadScope | undefined = currentCallScope()) {
      if (writer?.view === view) return
      // Two views could otherwise reload each other.
      const wait = writer?.plan?.followsInvalidation ? undefined : nextWait()
      owner.dispatch({ type: wait === 0 ? 'due' : 'defer', plan: PLANS.invalidated })
      if (wait) stopTimer ||= startTimer(wait, release)
      owner.proceed()
    },
    onFinish({ plan }) {
      if (!plan.followsInvalidation) return
      chainLength++
      lastReloadAt = Date.now()
    },
    update() {
      if (owner.schedule().deferred?.followsInvalidation) return
      stopTimer?.()
      stopTimer = undefined
    },
  }
}
