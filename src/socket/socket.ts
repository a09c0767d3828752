// A socket is in one of five phases:
//
//   connecting    the first attempt runs   → open if it succeeds, waiting if it fails
//   open          messages pass            → waiting when the connection is lost
//   waiting       the back-off runs        → reconnecting when it is over, or when the app returns
//   reconnecting  a later attempt runs     → open if it succeeds, waiting if it fails
//   closed        for good
//
// Every phase goes to `closed` on `close()`, on the app's signal, at the end of the session, and on
// a failure after which reconnect.ts allows no attempt. The app sees `waiting` as `reconnecting`.

import { createAbortController, onAbort, type AbortSignalLike } from '../base/abort'
import { ignore } from '../base/thenable'
import { startTimer } from '../base/timer'
import { RequestError } from '../core/error'
import { createConnector } from './attempt'
import type { ConnectFailure } from './classify'
import type { SocketContext } from './connection'
import { toFrame } from './frame'
import { createHeartbeat } from './heartbeat'
import { NORMAL_CLOSE, type Frame, type Link } from './host/link'
import { createReconnectPolicy } from './reconnect'
import { checkClose, toCallOptions } from './settings'
import { tryOrLog } from '../base/try-or-log'
import type { Socket, SocketOptions, SocketState } from './types'

/** `stop` ends what runs in the phase: its attempt, its connection or its timer. */
type Phase = { stop: Link['close'] } & (
  | { name: 'connecting' | 'reconnecting'; skipsNextWait?: true }
  | { name: 'open'; link: Link; openedAt: number }
  | { name: 'waiting' }
  | { name: 'closed' }
)

/** Keeps one connection up, and queues messages while there is none. */
export function openSocket(context: SocketContext, path: string, options: SocketOptions): Socket {
  const { client, status } = context
  const callOptions = toCallOptions(path, options)
  const { maxWaiting = 100, signal = client.defaults.signal } = options
  const policy = createReconnectPolicy(options.reconnect, status)
  const heartbeat = createHeartbeat(options.heartbeat, sendNow, (reason) =>
    onFailure({ kind: 'transient', error: new RequestError('TIMEOUT', `heartbeat: ${reason}`) }),
  )
  /** Aborts when the socket closes. */
  const lifetime = createAbortController()
  const messageQueue: Frame[] = []
  let phase: Phase = { name: 'connecting', stop: ignore }
  let stopFollowingSession = ignore

  const socket = {
    state: 'connecting' as SocketState,
    send(message: unknown) {
      const frame = toFrame(message)
      if (phase.name === 'closed') return false
      if (!messageQueue.length && sendNow(frame)) return true
      if (messageQueue.length >= maxWaiting) return false
      messageQueue.push(frame)
      return true
    },
    close(code = NORMAL_CLOSE, reason = '') {
      checkClose(code, reason)
      close(undefined, code, reason)
    },
  }

  const startAttempt = createConnector(context, callOptions, options, lifetime.signal, {
    onSession: followSession,
    onOpen,
    onFailure,
    onData(data) {
      heartbeat?.onMessage()
      options.onMessage?.(data)
    },
  })

  function sendNow(frame: Frame): boolean {
    return phase.name === 'open' && phase.link.send(frame)
  }

  function setState(state: SocketState, error?: RequestError): void {
    if (socket.state === state) return
    socket.state = state
    tryOrLog(() => options.onStateChange?.(state, error))
  }

  function stopAndEnter(name: 'waiting' | 'closed', code?: number, reason?: string): void {
    const { stop } = phase
    phase = { name, stop: ignore }
    heartbeat?.stop()
    stop(code, reason)
  }

  function connect(name: 'connecting' | 'reconnecting'): void {
    // The phase is set first, because the attempt may close the socket before it returns.
    const attempt: Phase = (phase = { name, stop: ignore })
    attempt.stop = startAttempt(name === 'reconnecting', policy.authFailures)
  }

  function onOpen(link: Link): void {
    phase = { name: 'open', link, openedAt: Date.now(), stop: link.close }
    heartbeat?.start()
    while (messageQueue.length && sendNow(messageQueue[0]!)) messageQueue.shift()
    // A send that failed may have ended the connection already.
    if (phase.name === 'open') setState('open')
  }

  function onFailure({ kind, error }: ConnectFailure): void {
    const failed = phase
    if (failed.name === 'open') policy.onConnectionEnd(Date.now() - failed.openedAt)
    stopAndEnter('waiting')
    tryOrLog(() => options.onError?.(error))
    // The callback may have closed the socket.
    if (phase.name !== 'waiting') return

    const wait = policy.nextWait(kind)
    if (wait === undefined) return close(error)
    phase.stop = startTimer('skipsNextWait' in failed ? 0 : wait, () => connect('reconnecting'))
    setState('reconnecting', error)
  }

  /** The app is in the foreground again, or the network is back. */
  function onReturn(): void {
    if (phase.name === 'open') return heartbeat?.beat()
    policy.resetRetryCount()
    if (phase.name === 'waiting') {
      phase.stop()
      connect('reconnecting')
    } else if (phase.name !== 'closed') {
      // This attempt started before the return, so it may still fail for the old reason.
      phase.skipsNextWait = true
    }
  }

  function followSession(session: AbortSignalLike): void {
    stopFollowingSession()
    stopFollowingSession = onAbort(session, () =>
      close(new RequestError('AUTH', 'the session has ended')),
    )
  }

  function close(error?: RequestError, code?: number, reason?: string): void {
    if (phase.name === 'closed') return
    stopAndEnter('closed', code, reason)
    stopFollowingSession()
    lifetime.abort()
    setState('closed', error)
  }

  const stopFollowingSignal = onAbort(signal, () => close())
  onAbort(lifetime.signal, stopFollowingSignal)
  onAbort(lifetime.signal, status.watch(onReturn))
  if (!lifetime.signal.aborted) connect('connecting')
  return socket
}
