// A view that has failed for want of a network, or that shows old data, loads again when that is back.

import type { RequestError } from '../core/error'
import { findGlobalHost } from '../host/global-host'
import { createHostStatus, type HostStatus, type LifecycleHost } from '../host/status'
import type { Load } from './load'
import type { Loader } from './loader'
import { PLANS } from './plans'
import type { ScheduleOwner } from './schedule'

declare const uni: LifecycleHost | undefined

export interface NetworkOwner extends ScheduleOwner {
  isTurnedOn(): boolean
  mayRunAgain(load: Load, wasRead: boolean): boolean
}

export interface NetworkFollower {
  /** Adds or removes the host's listeners. Call it after each change of the loader or the schedule. */
  update(): void
  onFinish(load: Load, error?: Error): void
  /** A cache has answered a call of this load, and the request for fresh data has failed. */
  onOldData(load: Load): void
}

export function followNetwork<Input, Data>(
  loader: Loader<Input, Data>,
  owner: NetworkOwner,
): NetworkFollower {
  let status: HostStatus | undefined
  let stopWatching: (() => void) | undefined

  function onReturn(): void {
    if (loader.current) loader.current.hasSeenNetworkReturn = true
    owner.dispatch({ type: 'release' })
    owner.proceed()
  }

  function loadAgainLater(load: Load, error?: RequestError): void {
    // A final error may be that of a renewal, whose method says nothing of the view's own call.
    const wasRead = !error || (error.request?.method === 'GET' && !error.isFinal)
    const isLatest = loader.latest === load && !load.controller.signal.aborted
    if (!isLatest || !owner.isTurnedOn() || !owner.mayRunAgain(load, wasRead)) return
    const { addsPage, needsFresh } = load.plan
    const reload = needsFresh ? { ...PLANS.reconnect, needsFresh } : PLANS.reconnect
    const plan = error && addsPage ? PLANS.reconnectPage : reload
    owner.dispatch({ type: load.hasSeenNetworkReturn ? 'due' : 'defer', plan })
    owner.proceed()
  }

  return {
    update() {
      // Also during a load, whose failure may arrive only after the network is back.
      const isWaiting = !!loader.current || !!owner.schedule().deferred?.awaitsNetwork
      const isWanted = isWaiting && owner.isTurnedOn()
      if (isWanted === !!stopWatching) return
      stopWatching?.()
      stopWatching = isWanted ? (status ||= hostStatus()).watch(onReturn) : undefined
    },
    onFinish(load, error) {
      if (error)
        ifNetworkFailed(error as RequestError, () => loadAgainLater(load, error as RequestError))
      else if (load.hasOldData) loadAgainLater(load)
    },
    onOldData(load) {
      load.hasOldData = true
      if (load !== loader.current) loadAgainLater(load)
    },
  }
}

/** The error of another API, such as `wx.login`, cannot say that it was the network, so the host is asked. */
function ifNetworkFailed({ name, code }: RequestError, onOffline: () => void): void {
  if (name !== 'RequestError') hostStatus().checkNetwork((isOnline) => isOnline || onOffline())
  else if (code === 'NETWORK' || code === 'TIMEOUT' || code === 'INTERRUPTED') onOffline()
}

/** On H5 there may be no host, and the browser's own event is enough. uni-app's App has only `uni`. */
function hostStatus(): HostStatus {
  const host = findGlobalHost('onNetworkStatusChange') || (typeof uni === 'undefined' ? {} : uni)
  return createHostStatus(host)
}
