import { backOff } from '../base/back-off'
import { checkOptions } from '../core/check'
import type { HostStatus } from '../host/status'
import type { ConnectFailure } from './classify'
import { tryOrLog } from '../base/try-or-log'
import type { ReconnectOptions } from './types'

/** Decides whether a socket tries again after a failure, and when. */
export interface ReconnectPolicy {
  /** The failures of kind `auth` since the last stable connection. */
  authFailures: number
  /** Counts a failure. Returns the milliseconds until the next attempt, or nothing to give up. */
  nextWait(kind: ConnectFailure['kind']): number | undefined
  /** An open connection has ended after this many milliseconds. */
  onConnectionEnd(duration: number): void
  resetRetryCount(): void
}

const KINDS = { delay: ['number', 'function'], maxDelay: 'number', limit: 'number' } as const

// A shorter connection resets no count, so a server that accepts and then drops gets a back-off too.
const STABLE_AFTER = 5000
// Each of these may cost a login.
const MAX_AUTH_FAILURES = 3

export function createReconnectPolicy(
  reconnect: boolean | ReconnectOptions = true,
  status: HostStatus,
): ReconnectPolicy {
  const options = typeof reconnect === 'object' ? reconnect : {}
  checkOptions('reconnect', options, KINDS, { exhaustive: true })
  const { delay = 1000, maxDelay = 30000, limit = Infinity } = options
  let retryCount = 0

  function waitBefore(retryNumber: number): number {
    if (typeof delay === 'number') return backOff(retryNumber, delay, maxDelay)
    const wait = delay(retryNumber)
    // A list of waits that has run out gives `undefined`, which must not mean "at once".
    return wait < maxDelay ? wait : maxDelay
  }

  const policy: ReconnectPolicy = {
    authFailures: 0,
    nextWait(kind) {
      if (!reconnect || kind === 'fatal') return undefined
      if (kind === 'auth' && ++policy.authFailures >= MAX_AUTH_FAILURES) return undefined
      // Hosts do not allow sockets in the background, which is no reason to give up.
      if (retryCount >= limit && !status.isHidden) return undefined
      return tryOrLog(() => waitBefore(++retryCount))
    },
    onConnectionEnd(duration) {
      if (duration >= STABLE_AFTER) retryCount = policy.authFailures = 0
    },
    resetRetryCount() {
      retryCount = 0
    },
  }
  return policy
}
