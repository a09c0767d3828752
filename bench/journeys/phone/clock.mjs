import { setImmediate as promisesToSettle } from 'node:timers/promises'

/** Time moves only from one timer to the next, so a day costs no more than a millisecond. */
export function createClock() {
  let now = Date.UTC(2025, 0, 1)
  let lastId = 0
  const timers = new Map()

  /** Of timers that are due together, the one that was set first. */
  function nextTimer(deadline) {
    const due = [...timers.values()].filter(({ at }) => at <= deadline)
    return due.sort((a, b) => a.at - b.at)[0]
  }

  return {
    now: () => now,
    setTimeout(callback, delay) {
      const id = ++lastId
      timers.set(id, { id, callback, at: now + Math.max(delay || 0, 0) })
      return id
    },
    clearTimeout: (id) => void timers.delete(id),
    clearAll: () => timers.clear(),

    /** Lets `duration` pass, but stops as soon as `isDone` holds. Resolves to whether it did. */
    async run(duration, isDone = () => false) {
      const deadline = now + duration
      for (;;) {
        await promisesToSettle()
        if (isDone()) return true
        const timer = nextTimer(deadline)
        now = timer ? timer.at : deadline
        if (!timer) return false
        timers.delete(timer.id)
        timer.callback()
      }
    },
  }
}
