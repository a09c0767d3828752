// How a call finds its owner.

import type { AbortSignalLike } from '../base/abort'
import type { CallScope, PreparedRequest } from './options'

/** A signal that brings a scope to every call that it is passed to. */
export interface ScopedSignal extends AbortSignalLike {
  callScope?: CallScope
}

let currentScope: CallScope | undefined

/** The scope that a call would get if it were made now. */
export function currentCallScope(): CallScope | undefined {
  return currentScope
}

/** Runs `start`, and gives `scope` to the calls that it makes before it returns. */
export function inScope<Outcome>(scope: CallScope, start: () => Outcome): Outcome {
  const outerScope = currentScope
  currentScope = scope
  try {
    return start()
  } finally {
    currentScope = outerScope
  }
}

/** Gives a new call its scope: its own, or its signal's, or the one that it is made in. */
export function joinScope(request: PreparedRequest): void {
  const signal: ScopedSignal | null | undefined = request.signal
  const scope = request.callScope || signal?.callScope || currentScope
  if (!scope) return
  request.callScope = scope
  if (scope.background) request.background ??= true
}
