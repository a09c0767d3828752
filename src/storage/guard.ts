import { assertFunction } from '../core/error'
import { andThen, ignore, recover } from '../base/thenable'
import type { Store } from './store'
import { storedValueOf } from './stored-value'

/** A store that never throws and never hangs. It returns promises only if the real one does. */
export interface GuardedStore {
  /** Runs `step` once the stored value has been passed to `onLoad`. */
  whenLoaded<Outcome>(step: () => Outcome): Outcome | Promise<Awaited<Outcome>>
  /** Stores a value, or clears the store for `undefined`. Of writes that wait, the newest wins. */
  write(value: unknown): unknown
  /** Makes the next `whenLoaded` read the store again. */
  reload(): void
  /**
   * Tells `onOtherWrite` what other guards have written since this one last looked or wrote. Call it
   * before each use of your state. The store then holds no listener, so your state can be freed.
   */
  catchUp(onOtherWrite: (value: unknown) => void): void
}

/**
 * Keeps a middleware's state in a store that may be missing, slow, full or corrupt. The middleware
 * works from memory. The store holds a copy, which is read on first use and passed to `onLoad`.
 * `onOtherWrite` gets whatever another guard writes to the same place, `undefined` for a removal.
 */
export function guardStore(
  store: Store | undefined,
  onLoad: (value: unknown) => void,
  onOtherWrite?: (value: unknown) => void,
): GuardedStore {
  if (store) {
    for (const name of ['getValue', 'setValue', 'clearValue'] as const)
      assertFunction((store as Record<typeof name, unknown>)[name], `store.${name}`)
  }
  const storedValue = store && storedValueOf(store)
  if (onOtherWrite) storedValue?.listeners.push(onOtherWrite)
  let lastSeenWrite = storedValue?.newest.number || 0
  let hasRead = false
  let loading: unknown

  return {
    whenLoaded(step) {
      if (!hasRead) {
        hasRead = true
        loading = andThen(store && storedValue?.read(store), (value) => {
          loading = undefined
          // A stored value of the wrong shape counts as none.
          recover(() => onLoad(value), ignore)
        })
      }
      return andThen(loading, step)
    },
    write(value) {
      if (!storedValue) return undefined
      const writing = storedValue.write(store, value)
      lastSeenWrite = storedValue.newest.number
      for (const listener of storedValue.listeners)
        if (listener !== onOtherWrite) recover(() => listener(value), ignore)
      return writing
    },
    reload() {
      hasRead = false
    },
    catchUp(listener) {
      if (!storedValue || storedValue.newest.number === lastSeenWrite) return
      const { number, value, lastRemoval } = storedValue.newest
      const wasRemoved = lastRemoval > lastSeenWrite
      lastSeenWrite = number
      if (wasRemoved) listener(undefined)
      if (value !== undefined) recover(() => listener(value), ignore)
    },
  }
}
