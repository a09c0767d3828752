import { createAbortController, onAbort } from '../base/abort'
import { createIdleTimer } from '../base/idle-timer'
import { ignore, promiseOf } from '../base/thenable'
import { RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest, Send } from '../core/options'
import type { Receiver, StreamRequest } from '../http/receiver'
import type { Delivery } from './delivery'
import { askForChunks } from './host-chunks'
import { createResponseReader } from './reader'
import { hasUserLeft, sessionEndedError } from './session'

export interface StreamOutcome {
  response: HttpResponse
  /** Text that did not look like a stream, and that no listener has received yet. */
  heldText: string
}

/** Sends one attempt of a stream, and passes its text on. What `delivery` throws ends it. */
export function receiveStream(
  request: PreparedRequest,
  send: Send,
  idleTimeout: number,
  delivery: Delivery,
): Promise<StreamOutcome> {
  return new Promise((resolve, reject) => {
    const session = request.sessionSignal
    if (hasUserLeft(session)) throw sessionEndedError(request)

    const reader = createResponseReader(request, delivery)
    const controller = createAbortController()
    const { signal } = controller
    const idleTimer = createIdleTimer(idleTimeout, () =>
      fail(new RequestError('TIMEOUT', `silent for ${idleTimeout} ms`, { request })),
    )
    const stopFollowingCall = onAbort(request.signal, () =>
      controller.abort(request.signal?.reason),
    )
    const stopFollowingSession = onAbort(session, () => {
      if (hasUserLeft(session)) fail(sessionEndedError(request))
    })

    /** Also stops the kernel, if it is still running. */
    function stop(): void {
      idleTimer.stop()
      stopFollowingCall()
      stopFollowingSession()
      controller.abort()
    }

    function fail(error: unknown): void {
      reject(error)
      stop()
    }

    /** Makes a listener for the kernel. It does nothing once the attempt has ended. */
    function whileOpen<First, Second>(read: (first: First, second: Second) => void) {
      return (first?: First, second?: Second): void => {
        try {
          // An app that keeps the token itself may have logged out without telling the SDK.
          session?.verify?.()
          if (signal.aborted) return
          idleTimer.restart()
          read(first as First, second as Second)
        } catch (error) {
          fail(error)
        }
      }
    }

    const receiver: Receiver = {
      open: whileOpen(ignore),
      head: whileOpen(reader.head),
      chunk: whileOpen(reader.chunk),
      text: whileOpen(reader.text),
    }
    const chunks = askForChunks(request, receiver)

    function succeed(response: HttpResponse): void {
      session?.verify?.()
      stop()
      chunks.assertNoChunksLost(response)
      resolve({ response, heldText: reader.end(response) })
    }

    const streaming: StreamRequest = {
      ...request,
      ...chunks.options,
      responseType: 'text',
      signal,
      receiver,
    }
    // It is on the request only for middleware to read, and is no option of the kernel.
    delete streaming.keepLeadingSpace
    promiseOf(() => send(streaming) as HttpResponse)
      .then(succeed, (error: unknown) => {
        if (error instanceof RequestError && error.response) reader.end(error.response)
        throw error
      })
      .catch(fail)
  })
}
