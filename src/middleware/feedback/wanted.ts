// What a call wants on the screen. A silent login shows no more than the calls that wait for it allow.

import type { PreparedRequest } from '../../kit'

export function showsSpinner(request: PreparedRequest): boolean {
  const served = request.callScope?.onBehalfOf?.()
  // A waiting call with a `loading` of its own shows a spinner itself, or wants none.
  const isAllowed = served
    ? served.some((call) => call.loading === undefined && isInFront(call))
    : isInFront(request)
  return !!request.loading && isAllowed
}

/** Ask when the call has failed, since other calls may have begun to wait for it by then. */
export function showsToast(request: PreparedRequest): boolean {
  const calls = request.callScope?.onBehalfOf?.() || [request]
  return (
    request.toast !== false &&
    calls.some((call) => !isSocket(call) && (call.toast ?? !call.background))
  )
}

function isInFront(request: PreparedRequest): boolean {
  return !request.background && !isSocket(request)
}

function isSocket({ transfer }: PreparedRequest): boolean {
  return transfer === 'socket'
}
