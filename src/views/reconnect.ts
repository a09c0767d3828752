// A view that has failed for want of a network loads again when that is back.

import type { RequestError } from '../core/error'
import { findGlobalHost } from '../host/global-host'
import { createHostStatus, type HostStatus, type LifecycleHost } from '../host/status'

declare const uni: LifecycleHost | undefined

export interface NetworkWatch {
  /** The host has listeners only while this is on. */
  setActive(isActive: boolean): void
}

/** On H5 there may be no host, and the browser's own event is enough. uni-app's App has only `uni`. */
function hostStatus(): HostStatus {
  const host = findGlobalHost('onNetworkStatusChange') || (typeof uni === 'undefined' ? {} : uni)
  return createHostStatus(host)
}

export function createNetworkWatch(onReturn: () => void): NetworkWatch {
  let stopWatching: (() => void) | undefined
  return {
    setActive(isActive) {
      if (isActive === !!stopWatching) return
      stopWatching?.()
      stopWatching = isActive ? hostStatus().watch(onReturn) : undefined
    },
  }
}

/** Calls `onOffline` if the error says so. An error of another API, such as `wx.login`, cannot say it. */
export function ifNetworkFailed(error: Error, onOffline: () => void): void {
  const { code, name } = error as RequestError
  if (name !== 'RequestError') hostStatus().checkNetwork((isOnline) => isOnline || onOffline())
  else if (code === 'NETWORK' || code === 'TIMEOUT' || code === 'INTERRUPTED') onOffline()
}
