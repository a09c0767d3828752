// Decides whether a view reloads for a write. A view may write as well as read, in its service or in
// a callback, so a reload could cause the same write again, and that another reload.

import { warnOnce } from '../base/warn-once'
import { currentCallScope } from '../core/call-scope'
import type { Invalidation } from '../core/options'
import type { LoadScope } from './load'

/** `later` is when the view is shown again. */
export type Verdict = 'now' | 'later' | 'never'

// For the writes that no scope links to a load: one in a watcher, or after an `await` with no signal.
const MAX_RELOADS_IN_A_CHAIN = 5

export function createInvalidationJudge(view: object): (invalidation: Invalidation) => Verdict {
  let chainLength = 0
  return ({ writer = currentCallScope(), followsLoad }) => {
    const source: LoadScope | undefined = writer
    if (source?.view === view || source?.plan?.followsInvalidation) return 'never'
    chainLength = followsLoad ? chainLength + 1 : 0
    if (chainLength <= MAX_RELOADS_IN_A_CHAIN) return 'now'
    warnOnce(
      'a write follows each reload of a view, and reloads it again; give it cache: { invalidate: false }',
    )
    return 'later'
  }
}
