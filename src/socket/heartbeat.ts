import type { Frame } from './host/link'
import { checkOptions } from '../core/check'
import { configError } from '../core/error'
import { ignore } from '../base/thenable'
import { startTimer } from '../base/timer'
import { toFrame } from './frame'
import { tryOrLog } from '../base/try-or-log'
import type { HeartbeatOptions } from './types'

export interface Heartbeat {
  start(): void
  /** Sends a heartbeat now, without waiting for the interval. */
  beat(): void
  /** Any message from the server shows that the connection is alive. */
  onMessage(): void
  stop(): void
}

const KINDS = { message: 'string', interval: 'number', timeout: 'number' } as const

/** Returns nothing if the option is off. */
export function createHeartbeat(
  heartbeat: boolean | HeartbeatOptions | undefined,
  send: (frame: Frame) => void,
  onTimeout: (reason: string) => void,
): Heartbeat | undefined {
  if (!heartbeat) return undefined
  const options = heartbeat === true ? {} : heartbeat
  // `message` may be of any kind, and `toFrame` checks it.
  checkOptions('heartbeat', { ...options, message: undefined }, KINDS, { exhaustive: true })
  const { message = 'ping', interval = 25000, timeout = 10000 } = options
  if (!interval) throw configError('heartbeat: interval must be above 0')
  const makeFrame = toFrameMaker(message)
  let cancelBeat = ignore
  let cancelDeadline: (() => void) | undefined

  function start(): void {
    cancelBeat()
    cancelBeat = startTimer(interval, beat)
  }

  function beat(): void {
    start()
    // If an earlier heartbeat still waits for a message, its deadline stays.
    if (timeout)
      cancelDeadline ||= startTimer(timeout, () => onTimeout(`no message in ${timeout} ms`))
    tryOrLog(() => send(makeFrame()))
  }

  function clearDeadline(): void {
    cancelDeadline?.()
    cancelDeadline = undefined
  }

  function stop(): void {
    cancelBeat()
    clearDeadline()
  }

  return { start, beat, onMessage: clearDeadline, stop }
}

/** A fixed message is encoded now, so that a bad one throws when the socket is made. */
function toFrameMaker(message: unknown): () => Frame {
  if (typeof message === 'function') return () => toFrame((message as () => unknown)())
  const frame = toFrame(message)
  return () => frame
}
