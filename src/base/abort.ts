import { ignore } from './thenable'
import { tryOrLog } from './try-or-log'

/** What the SDK needs of a signal. A real `AbortSignal` fits. */
export interface AbortSignalLike {
  readonly aborted: boolean
  readonly reason?: unknown
  addEventListener(type: 'abort', listener: () => void): void
  removeEventListener(type: 'abort', listener: () => void): void
}

export interface AbortControllerLike {
  readonly signal: AbortSignalLike
  /** Aborts every call that was given `signal`. The reason becomes the error's `cause`. */
  abort(reason?: unknown): void
}

/**
 * An `AbortController` for hosts that have none.
 *
 * @example
 * ```ts
 * const controller = createAbortController()
 * api.get('/feed', { signal: controller.signal })
 * controller.abort()
 * ```
 */
export function createAbortController(): AbortControllerLike {
  const signal = createSignal()
  return { signal, abort: (reason) => fire(signal, reason) }
}

/** Every call has one, so it is a bare object: no closures, and no Set. */
export interface Signal extends AbortSignalLike {
  aborted: boolean
  reason?: unknown
  listeners: (() => void)[]
}

export function createSignal(): Signal {
  return { aborted: false, listeners: [], addEventListener, removeEventListener }
}

function addEventListener(this: Signal, _type: 'abort', listener: () => void): void {
  this.listeners.push(listener)
}

function removeEventListener(this: Signal, _type: 'abort', listener: () => void): void {
  const index = this.listeners.indexOf(listener)
  if (index >= 0) this.listeners.splice(index, 1)
}

export function fire(signal: Signal, reason: unknown): void {
  if (signal.aborted) return
  signal.aborted = true
  signal.reason = reason
  signal.listeners.splice(0).forEach((listener) => tryOrLog(() => listener.call(signal)))
}

/** Calls `listener` on abort, or now if that has happened. Returns a function that stops listening. */
export function onAbort(signal: AbortSignalLike | null | undefined, listener: () => void) {
  if (!signal) return ignore
  if (signal.aborted) listener()
  else signal.addEventListener('abort', listener)
  return () => signal.removeEventListener('abort', listener)
}
