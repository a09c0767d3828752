import {
  abortError,
  copyResponse,
  createAbortController,
  RequestError,
  type HttpResponse,
  type PreparedRequest,
  type Send,
} from '../../kit'

/** One native request that several calls wait for. It stops when the last of them is aborted. */
export interface InFlightRequest {
  /** The request of the call that started it. */
  request: PreparedRequest
  startedAt: number
  /** Nobody may subscribe any more. */
  isFinished: boolean
  /** Gives a response or an error that belongs to this subscriber alone. */
  subscribe(request: PreparedRequest): Promise<HttpResponse>
}

interface Subscriber {
  request: PreparedRequest
  resolve(response: HttpResponse): void
  reject(error: unknown): void
}

export function startRequest(
  request: PreparedRequest,
  send: Send,
  onFinish?: () => void,
): InFlightRequest {
  const controller = createAbortController()
  const inFlight = { request, startedAt: Date.now(), isFinished: false, subscribe }
  const sent = { ...request, signal: controller.signal }
  let subscribers: Subscriber[] = []

  function subscribe(own: PreparedRequest): Promise<HttpResponse> {
    return new Promise((resolve, reject) => {
      const subscriber = { request: own, resolve, reject }
      subscribers.push(subscriber)
      // A queue must not keep it back once the user waits for it.
      if (sent.background && !own.background) sent.background = false
      own.signal?.addEventListener('abort', () => unsubscribe(subscriber))
    })
  }

  function unsubscribe(subscriber: Subscriber): void {
    subscriber.reject(abortError(subscriber.request))
    subscribers = subscribers.filter((other) => other !== subscriber)
    if (subscribers.length) return
    finish()
    controller.abort()
  }

  /** Returns the subscribers that are still waiting. */
  function finish(): Subscriber[] {
    if (!inFlight.isFinished) onFinish?.()
    inFlight.isFinished = true
    return subscribers.splice(0)
  }

  Promise.resolve(send(sent) as HttpResponse).then(
    (response) => {
      // The first subscriber takes the original, so a call that shares with nobody copies nothing.
      finish().forEach(({ resolve }, index) => resolve(index ? copyResponse(response) : response))
    },
    (error: unknown) => {
      for (const subscriber of finish()) subscriber.reject(copyError(error, subscriber.request))
    },
  )
  return inFlight
}

/** The same failure, as an error of another request. */
export function copyError(error: unknown, request: PreparedRequest): unknown {
  if (!(error instanceof RequestError)) return error
  const { code, message, response, cause } = error
  const details = { request, cause, response: response && copyResponse(response) }
  // The error itself brings its other fields, such as `isFinal`.
  return Object.assign(new RequestError(code, '', details), error, { message, stack: error.stack })
}
