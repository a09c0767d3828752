/**
 * A reload after a change of session can end the next session too, and so cause another reload.
 * That happens when the server rejects every token, or the app calls `session.set` after every
 * response. This limit ends such a loop.
 */
export interface ReloadLimit {
  /** Counts a reload, and says whether it may start. */
  allows(): boolean
  /** Says whether the next reload comes because the server has rejected a token. */
  followsRejectedToken: boolean
  reset(): void
}

const MAX_RELOADS = 10
const MAX_RELOADS_AFTER_REJECTION = 1
// Reloads that are further apart than this are not a loop.
const QUIET_MILLISECONDS = 30000

export function createReloadLimit(): ReloadLimit {
  let reloads = 0
  let reloadsAfterRejection = 0
  let lastReloadAt = 0

  function reset(): void {
    reloads = reloadsAfterRejection = 0
  }

  const limit: ReloadLimit = {
    reset,
    followsRejectedToken: false,
    allows() {
      if (Date.now() - lastReloadAt > QUIET_MILLISECONDS) reset()
      lastReloadAt = Date.now()
      if (++reloads > MAX_RELOADS) return false
      return !limit.followsRejectedToken || ++reloadsAfterRejection <= MAX_RELOADS_AFTER_REJECTION
    },
  }
  return limit
}
