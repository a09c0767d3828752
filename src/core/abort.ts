import { ignore } from './thenable'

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
  const listeners = new Set<() => void>()
  const signal: { -readonly [Key in keyof AbortSignalLike]: AbortSignalLike[Key] } = {
    aborted: false,
    addEventListener: (_type, listener) => listeners.add(listener),
    removeEventListener: (_type, listener) => listeners.delete(listener),
  }
  return {
    signal,
    abort(reason) {
      if (signal.aborted) return
      signal.aborted = true
      signal.reason = reason
      listeners.forEach((listener) => listener.call(signal))
    },
  }
}

/** Calls `listener` on abort, or now if that has happened. Returns a function that stops listening. */
export function onAbort(signal: AbortSignalLike | null | undefined, listener: () => void) {
  if (!signal) return ignore
  if (signal.aborted) listener()
  else signal.addEventListener('abort', listener)
  return () => signal.removeEventListener('abort', listener)
}
