// Reads share single attempts. They are compared at the adapter, where a request has its token,
// its cookies and whatever the app's own middleware has added.

import { aroundAttempt, type Send, type PreparedRequest } from '../../kit'
import { startRequest, type InFlightRequest } from '../shared/in-flight'

/** Returns a function that lets each attempt of a call join an equal one that is on its way. */
export function createAttemptSharing(keyOf: (request: PreparedRequest) => string | undefined) {
  const inFlight = new Map<string, InFlightRequest>()

  function share(request: PreparedRequest, send: Send): unknown {
    const key = keyOf(request)
    if (!key) return send(request)
    const running = inFlight.get(key)
    if (!running || isOutdated(running, request))
      return start(key, request, send).subscribe(request)
    return parsesAlike(running.request, request) ? running.subscribe(request) : send(request)
  }

  function start(key: string, request: PreparedRequest, send: Send): InFlightRequest {
    const started = startRequest(request, send, () => {
      if (inFlight.get(key) === started) inFlight.delete(key)
    })
    inFlight.set(key, started)
    return started
  }

  return (request: PreparedRequest) => aroundAttempt(request, 'inside', share)
}

/** True if a running request belongs to another session, or is older than the call's owner allows. */
function isOutdated({ request: first, startedAt }: InFlightRequest, request: PreparedRequest) {
  const scope = request.callScope
  if (first.sessionSignal !== request.sessionSignal) return true
  if (!scope || scope === first.callScope) return false
  return !!scope.needsFresh || startedAt < (scope.notBefore ?? 0)
}

/** Functions cannot go into the key. */
function parsesAlike(one: PreparedRequest, other: PreparedRequest): boolean {
  return one.validateStatus === other.validateStatus && one.parseJson === other.parseJson
}
