// Each attempt is one call through the client, so that middleware gives it a token and renews it.
// The call's transport opens the connection, and the call resolves when the server has accepted it.

import { onAbort, type AbortSignalLike } from '../base/abort'
import { abortError, RequestError } from '../core/error'
import { watchErrorsBeforeInterceptors } from '../core/interceptors'
import type { CallScope, HttpResponse, PreparedRequest, RequestOptions } from '../core/options'
import type { Context, Next } from '../core/types'
import { encodeRequest } from '../http/request'
import { classifyAttempt, classifyLoss, type AttemptLog, type ConnectFailure } from './classify'
import { openConnection, type SocketContext } from './connection'
import { toHandshake } from './handshake'
import type { Link } from './host/link'
import { probeAfterFailure } from './probe'
import { findToken } from './token'
import type { SocketSettings } from './types'
import { unauthorizedError } from './unauthorized'

export interface AttemptEvents {
  /** The attempt belongs to this session. It may be told more than once. */
  onSession(session: AbortSignalLike): void
  onOpen(link: Link): void
  onData(data: unknown): void
  /** The attempt has failed, or its connection was lost after `onOpen`. It is the last event. */
  onFailure(failure: ConnectFailure): void
}

/** Starts one attempt, and returns a function that ends it and closes its connection. */
export type StartAttempt = (isReconnect: boolean, authFailures: number) => Link['close']

/**
 * The server rejected the token of an open connection. That call was over by then, so the next call
 * fails with this response, which lets `auth` see it and renew the token.
 */
interface LateRejection {
  response: HttpResponse
  /** The URL and the headers that were rejected. */
  credentials: string
}

const SOCKET_CALL = { method: 'GET', transfer: 'socket', isolate: true, unwrap: false }

/** Makes the attempts of one socket. `signal` aborts when that socket closes. */
export function createConnector(
  context: SocketContext,
  callOptions: RequestOptions,
  settings: SocketSettings,
  signal: AbortSignalLike,
  events: AttemptEvents,
): StartAttempt {
  let lateRejection: LateRejection | undefined
  let hasBeenOpen = false

  function onSession(session: AbortSignalLike): void {
    if (!signal.aborted) events.onSession(session)
  }

  return (isReconnect, authFailures) => {
    const log: AttemptLog = { rejectedProbes: 0 }
    let link: Link | undefined
    /** Set when the server has accepted the connection. */
    let accepted: HttpResponse | undefined
    let hasEnded = false
    let unreportedRejection = lateRejection
    /** The token as `auth` has it, and as the text that the socket sends. */
    let authToken: unknown
    let token: string | undefined

    /** Gives the late rejection once, if it is still about the token that this request has. */
    function takeLateRejection(request: PreparedRequest, credentials: string) {
      const rejection = unreportedRejection
      unreportedRejection = undefined
      // Other credentials usually mean that another call has renewed the token. After a second
      // rejection, assume that only a signature or a timestamp differs.
      const applies = rejection && (rejection.credentials === credentials || authFailures > 1)
      return applies ? unauthorizedError(request, rejection.response) : undefined
    }

    function transport(request: PreparedRequest) {
      // Middleware may send a call several times, and it still gets only one connection.
      if (accepted) return accepted
      link?.close()
      // An interceptor may send the request again after this attempt has failed, or after `close`.
      if (hasEnded) throw abortError(request)
      const wire = encodeRequest(request)
      const credentials = JSON.stringify(wire)
      log.connectionError = takeLateRejection(request, credentials)
      if (log.connectionError) throw log.connectionError

      // Kept until now: if the renewal fails, the next attempt renews again before it connects.
      lateRejection = undefined
      return new Promise((resolve, reject) => {
        const plan = { request, handshake: toHandshake(request, wire), token, hasBeenOpen }
        const connection = openConnection(context, plan, settings, {
          onAccept(response) {
            accepted = response
            hasBeenOpen = true
            resolve(response)
            events.onOpen(connection)
          },
          onData: events.onData,
          onEnd(error) {
            if (!accepted) {
              log.connectionError = error
              return reject(error)
            }
            if (error.response) lateRejection = { response: error.response, credentials }
            events.onFailure(classifyLoss(error))
          },
        })
        link = connection
        onAbort(request.signal, () => {
          if (!accepted) connection.close()
          reject(abortError(request))
        })
      })
    }

    /** Runs inside all of the client's middleware, where the token is known. */
    function addToken({ request }: Context, next: Next) {
      token = findToken(request, authToken, settings)
      const { tokenParam } = settings
      if (tokenParam && token) request.params = { ...request.params, [tokenParam]: token }
      return next()
    }

    function onCallEnd(error?: unknown): void {
      // An open connection stays open, even if an interceptor has rejected its response.
      if (accepted || signal.aborted) return
      // A `RequestError` may be newer than the logged one: an interceptor can renew and call again.
      if (error instanceof RequestError || !log.callError) log.callError = error
      events.onFailure(classifyAttempt(log))
    }

    // A new child for each attempt, so that middleware that was added meanwhile applies.
    const client = context.client
      .extend()
      .use(addToken)
      .use(probeAfterFailure(settings, () => log.rejectedProbes++))
    // Interceptors often hide or reword errors, and the original says whether to try again.
    watchErrorsBeforeInterceptors(client, (error) => (log.callError = error))

    // With a scope of its own, the call does not join that of a view whose service made the socket.
    const callScope: CallScope = { signal, onSession, onToken: (given) => (authToken = given) }
    const background = isReconnect || callOptions.background
    const options = { ...callOptions, ...SOCKET_CALL, signal, callScope, transport, background }
    client(options as RequestOptions).then(() => onCallEnd(), onCallEnd)
    return (code, reason) => {
      hasEnded = true
      link?.close(code, reason)
    }
  }
}
