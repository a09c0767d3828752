import { andThen, recover } from '../base/thenable'
import { startTimer } from '../base/timer'
import { RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import type { Client } from '../core/types'
import type { HostStatus } from '../host/status'
import { normalizeHeaders } from '../http/headers'
import { decodeBody } from '../http/response'
import { toFrame } from './frame'
import { isTaskIdTaken, openLink, type SocketKernel } from './host/connect'
import { NORMAL_CLOSE } from './host/link'
import type { Frame, Handshake, Link, LinkEvents, LinkFailure } from './host/link'
import { tryOrLog } from '../base/try-or-log'
import type { SocketSettings, SocketSign } from './types'
import { toUnauthorizedResponse, unauthorizedError } from './unauthorized'

const DEFAULT_GRACE = 250

/** What all sockets of one `createSocket` share. */
export interface SocketContext {
  client: Client
  kernel: SocketKernel
  status: HostStatus
  closingSockets: Set<object>
}

export interface ConnectionPlan {
  request: PreparedRequest
  handshake: Handshake
  /** For `firstMessage`. */
  token?: string
  /** An earlier connection of this socket was open. */
  hasBeenOpen: boolean
}

/** None is called after `close`, or after `onEnd`. */
export interface ConnectionEvents {
  /** The handshake is over, and the server has not rejected the token within the grace time. */
  onAccept(response: HttpResponse): void
  onData(data: unknown): void
  /** The error has a `response` if the server rejected the token. */
  onEnd(error: RequestError): void
}

/** Makes one connection, and follows it from its handshake to its end. */
export function openConnection(
  { kernel, closingSockets }: SocketContext,
  { request, handshake, token, hasBeenOpen }: ConnectionPlan,
  settings: SocketSettings,
  events: ConnectionEvents,
): Link {
  const { headers, timeout } = handshake
  const { grace = request.sessionSignal ? DEFAULT_GRACE : 0 } = settings
  const firstMessage = settings.firstMessage?.(token, headers)
  const firstFrame = firstMessage === undefined ? firstMessage : toFrame(firstMessage)
  const wereOthersClosing = closingSockets.size > 0
  const connection: Link = { send: (frame) => !closing && !!link?.send(frame), close }

  let link: Link | undefined
  let responseHeaders: unknown
  let isAccepted = false
  /** From the call of the kernel until the host reports the end. */
  let isHeldByHost = false
  /** Set once the connection is over for the socket. */
  let closing: { code: number; reason?: string } | undefined
  let cancelTimer = startTimer(timeout, () =>
    fail({ code: 'TIMEOUT', reason: `no connection in ${timeout} ms` }),
  )

  function start(): void {
    if (closing) return
    if (isTaskIdTaken()) return void startTimer(1, start)
    isHeldByHost = true
    const linkEvents: LinkEvents = {
      onOpen,
      onFrame: (frame) => tryOrLog(() => onFrame(frame)),
      onClose,
      onFailure: onHostEnd,
    }
    recover(
      () => andThen(openLink(kernel, handshake, linkEvents), onLink),
      (cause) => onHostEnd({ code: 'CONFIG', reason: String(cause), cause }),
    )
  }

  function onLink(started: Link): void {
    link = started
    closeLink()
  }

  function onOpen(received: unknown): void {
    if (closing) return closeLink()
    responseHeaders = received
    cancelTimer()
    if (grace) cancelTimer = startTimer(grace, accept)
    if (firstFrame !== undefined) link?.send(firstFrame)
    if (!grace) accept()
  }

  function accept(): void {
    if (isAccepted || closing) return
    isAccepted = true
    cancelTimer()
    // Not 101, which interceptors that were written for requests would take for a failure.
    events.onAccept({ statusCode: 200, headers: normalizeHeaders(responseHeaders), data: '' })
  }

  function onFrame(frame: Frame): void {
    if (closing) return
    const data = decodeBody(request, frame)
    closeIfUnauthorized({ data })
    accept()
    if (!closing) events.onData(data)
  }

  function onClose(code?: number, reason?: string): void {
    const cause = { code, reason }
    const message = `the connection closed ${code || ''}`.trim()
    onHostEnd({ code: 'NETWORK', reason: message, cause }, cause)
  }

  function onHostEnd(failure: LinkFailure, sign?: SocketSign): void {
    isHeldByHost = false
    closingSockets.delete(connection)
    fail(failure.isFull ? explainLimit(failure) : failure, sign)
  }

  /** The host's limit is the app's mistake only if no place is about to become free. */
  function explainLimit({ reason, cause }: LinkFailure): LinkFailure {
    const isTransient = hasBeenOpen || wereOthersClosing || closingSockets.size > 0
    const hint = isTransient ? ' for now' : ', so close one first'
    const code = isTransient ? 'NETWORK' : 'CONFIG'
    return { code, reason: `${reason}; the host allows no more sockets${hint}`, cause }
  }

  function fail({ code, reason, cause }: LinkFailure, sign: SocketSign = { reason }): void {
    if (closing) return
    const error = new RequestError(code, reason, { request, cause })
    // The socket has its own back-off, so middleware must not retry as well.
    error.isFinal = true
    closeIfUnauthorized(sign)
    end(error)
  }

  function closeIfUnauthorized(sign: SocketSign): void {
    const response = tryOrLog(() => toUnauthorizedResponse(sign, settings))
    if (response) end(unauthorizedError(request, response))
  }

  function end(error: RequestError): void {
    if (closing) return
    close()
    events.onEnd(error)
  }

  function close(code = NORMAL_CLOSE, reason?: string): void {
    if (closing) return
    closing = { code, reason }
    if (isHeldByHost) closingSockets.add(connection)
    cancelTimer()
    closeLink()
  }

  /** Runs more than once: hosts ignore a close during the handshake, and Taro gives its link late. */
  function closeLink(): void {
    if (closing) link?.close(closing.code, closing.reason)
  }

  start()
  return connection
}
