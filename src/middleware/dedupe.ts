import { createAbortController, onAbort, type AbortControllerLike } from '../core/abort'
import { ARRAY, checkOptions } from '../core/check'
import { abortError, RequestError } from '../core/error'
import type { HttpResponse, PreparedRequest, Send } from '../core/options'
import type { Middleware } from '../core/types'
import { copyResponse } from '../http/copy-response'
import { requestKey } from '../http/request-key'
import { hasMethod, READ_METHODS } from './resendable'

export interface DedupeOptions {
  /** Headers and params that may differ among sharers, such as a timestamp or a signature. */
  ignore?: readonly string[]
}

interface Flight {
  request: PreparedRequest
  controller: AbortControllerLike
  response: Promise<HttpResponse>
  sharers: number
}

/**
 * Identical reads in flight share one native request. Each caller gets its own copy of the result.
 *
 * @example
 * ```ts
 * api.use(dedupe())
 * await Promise.all([api.get('/me'), api.get('/me')]) // one request
 * ```
 */
export function dedupe(options: DedupeOptions = {}): Middleware {
  checkOptions('dedupe', options, { ignore: ARRAY })
  const flights = new Map<string, Flight>()

  function share(request: PreparedRequest, send: Send): unknown {
    const identity = isShareable(request) && requestKey(request, options.ignore)
    if (!identity) return send(request)
    const key = `${identity}${request.timeout},${request.dedupe}`
    const flight = flights.get(key) || takeOff(key, request, send)
    // Functions cannot go into the key.
    const { validateStatus, parseJson } = flight.request
    if (validateStatus !== request.validateStatus || parseJson !== request.parseJson)
      return send(request)

    flight.sharers++
    return new Promise((resolve, reject) => {
      onAbort(request.signal, () => {
        reject(abortError(request))
        if (--flight.sharers) return
        land(key, flight)
        flight.controller.abort()
      })
      flight.response.then(
        (response) => resolve(copyResponse(response)),
        (error: unknown) => reject(copyError(error, request)),
      )
    })
  }

  function takeOff(key: string, request: PreparedRequest, send: Send): Flight {
    const controller = createAbortController()
    const response = Promise.resolve(
      send({ ...request, signal: controller.signal }) as HttpResponse,
    )
    const flight = { request, controller, response, sharers: 0 }
    const end = () => land(key, flight)
    flights.set(key, flight)
    response.then(end, end)
    return flight
  }

  function land(key: string, flight: Flight): void {
    if (flights.get(key) === flight) flights.delete(key)
  }

  return (ctx, next) => {
    const outer = ctx.request.adapter
    // Shares at the adapter, where the request has its token and cookies whatever the layers' order.
    ctx.request.adapter = (request, send) =>
      outer ? outer(request, (final) => share(final, send)) : share(request, send)
    return next()
  }
}

function isShareable(request: PreparedRequest): boolean {
  const { dedupe: own, method, transfer } = request
  // A caller who asks for the native task may abort it.
  const wantsTask = 'getNativeRequestInstance' in request || 'getWxInstance' in request
  return (
    own !== false && !transfer && !wantsTask && (own === true || hasMethod(READ_METHODS, method))
  )
}

function copyError(error: unknown, request: PreparedRequest): unknown {
  if (!(error instanceof RequestError)) return error
  const { code, message, response, cause } = error
  const details = { request, cause, response: response && copyResponse(response) }
  return Object.assign(new RequestError(code, '', details), { message, stack: error.stack })
}
