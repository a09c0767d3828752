// One call of the host's function. Its callbacks are held until it is known to be the last attempt.

import { onAbort } from '../base/abort'
import type { Fields } from '../base/plain-object'
import { ignore, isThenable } from '../base/thenable'
import { RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import { watchTransfer } from '../files/host/task'
import { CALLBACK_NAMES, type CallbackListener, type CallbackName, type Outcome } from './callbacks'
import type { HostApi } from './dialect'
import { toResponse } from './response'
import { relayEvents, type EventRelay, type HostTask } from './task-events'

export interface Attempt {
  /** What the client's middleware gets. */
  response: Promise<HttpResponse>
  task: HostTask
  subscribe: EventRelay['subscribe']
  /** It was aborted while the host was at work, so the host reports the abort itself. */
  isAborted(): boolean
  /** Makes this the attempt that the caller hears of. */
  accept(): Outcome
}

export function startAttempt(api: HostApi, request: PreparedRequest, options: Fields): Attempt {
  const called: [CallbackName, unknown][] = []
  const listeners: CallbackListener[] = []
  let isAborted = false
  let end: CallbackListener = ignore
  // Whatever the host says first ends the attempt: an app's interceptor may hold back a callback.
  const ending = new Promise<{ isFailure: boolean; result: unknown }>((resolve) => {
    end = (name, result) => resolve({ isFailure: name === 'fail', result })
  })

  for (const name of CALLBACK_NAMES) {
    options[name] = (result: unknown) => {
      called.push([name, result])
      end(name, result)
      for (const listener of listeners) listener(name, result)
    }
  }

  const returned = callHost(api, request, options)
  const task = Object(returned) as HostTask
  // A chunked request is a stream, so it ends with its user's session. A guest's goes on.
  const session = options.enableChunked ? request.sessionSignal : undefined
  const events = relayEvents(task, () => {
    // An app that keeps the token itself may have logged out without telling the SDK.
    session?.verify?.()
    return !!session && isAborted
  })
  // An interceptor of Taro's can settle the promise without any callback.
  if (isThenable(returned)) {
    returned.then(
      (result) => end('success', result),
      (failure) => end('fail', failure),
    )
  }
  let loaded = 0
  const received = request.transfer && watchTransfer(task, (progress) => (loaded = progress.loaded))

  function abort(): void {
    isAborted = true
    task.abort?.()
  }

  const stopFollowingCall = onAbort(request.signal, abort)
  const stopFollowingSession = onAbort(session, () => session?.isGuest || abort())

  const response = ending
    .then(({ isFailure, result }) => {
      stopFollowingCall()
      stopFollowingSession()
      return toResponse(request, result, isFailure, { ...received, loaded })
    })
    .catch((error: unknown) => {
      if (!(error instanceof RequestError)) throw error
      isAborted ||= error.code === 'ABORT'
      // Another attempt would give the app the same chunks again.
      if (events.hasSentChunks() && !error.response) error.isFinal = true
      throw error
    })

  function listen(listener: CallbackListener): void {
    for (const callback of called) listener(callback[0], callback[1])
    listeners.push(listener)
  }

  return {
    response,
    task,
    subscribe: events.subscribe,
    isAborted: () => isAborted,
    accept() {
      events.release()
      return { listen, returned }
    },
  }
}

function callHost(api: HostApi, request: PreparedRequest, options: Fields): unknown {
  try {
    return api.send(options)
  } catch (cause) {
    throw new RequestError('CONFIG', String(cause), { request, cause })
  }
}
