import type { Store } from '../../kit'

/** Decides when the cache goes to its store. Every write rewrites all of it, and blocks the app. */
export interface Saver {
  /** An entry of this size was added or replaced. */
  noteChange(bytes: number): void
  /** Writes at once, as a removal must, and leaves nothing for later. */
  saveNow(): unknown
  /** Drops the write that was put off. */
  cancel(): void
}

// The longest that a change waits. Hosts let an app run for seconds after the user has left it.
const BURST_TIME = 500
// In a burst, a write waits until this share of it is new. That bounds all the writing at a few
// times what came in.
const WORTHWHILE_SHARE = 1 / 3

// The host's listener cannot be removed. It reaches a cache only through this set, and so keeps none
// in memory that has nothing to save.
const delayedSaves = /* @__PURE__ */ new Set<() => unknown>()
const watchedPlaces = /* @__PURE__ */ new WeakSet<object>()

function saveAtExit(store: Store): void {
  const place = store.place || store
  if (!watchedPlaces.has(place)) store.beforeExit?.(() => delayedSaves.forEach((save) => save()))
  watchedPlaces.add(place)
}

/** `write` stores the cache as it is then, and tells how many bytes that took. */
export function createSaver(store: Store, write: () => { bytes: number; done: unknown }): Saver {
  let savedAt = -Infinity
  let savedBytes = 0
  let unsavedBytes = 0
  let timer: ReturnType<typeof setTimeout> | undefined

  function cancel(): void {
    if (timer !== undefined) clearTimeout(timer)
    timer = undefined
    delayedSaves.delete(saveNow)
  }

  function saveNow(): unknown {
    cancel()
    const { bytes, done } = write()
    savedAt = Date.now()
    savedBytes = bytes
    unsavedBytes = 0
    return done
  }

  function saveLater(): void {
    timer ??= setTimeout(saveNow, BURST_TIME)
    delayedSaves.add(saveNow)
    saveAtExit(store)
  }

  return {
    saveNow,
    cancel,
    noteChange(bytes) {
      unsavedBytes += bytes
      const isInBurst = Date.now() - savedAt < BURST_TIME
      if (isInBurst && unsavedBytes < savedBytes * WORTHWHILE_SHARE) saveLater()
      else saveNow()
    },
  }
}
