import { startTimer } from './timer'

export interface IdleTimer {
  /** Starts the wait, or starts it again. */
  restart(): void
  stop(): void
}

/**
 * Calls `onIdle` after `milliseconds` with no `restart`; 0 is no limit. A new timer for each chunk
 * would be slow, so `restart` only notes the time, and the running timer checks that when it fires.
 */
export function createIdleTimer(milliseconds: number, onIdle: () => void): IdleTimer {
  let stopTimer: (() => void) | undefined
  let restartedAt: number | undefined

  function wait(delay: number): void {
    restartedAt = undefined
    stopTimer = startTimer(delay, onTime)
  }

  function onTime(): void {
    if (restartedAt === undefined) return onIdle()
    // The phone's clock may have been set back.
    const silence = Math.max(Date.now() - restartedAt, 0)
    wait(Math.max(milliseconds - silence, 0))
  }

  return {
    restart() {
      if (stopTimer) restartedAt = Date.now()
      else if (milliseconds) wait(milliseconds)
    },
    stop: () => stopTimer?.(),
  }
}
