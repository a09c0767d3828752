import { tryOrLog } from '../base/try-or-log'

/** `wx`, `my`, `tt`, `Taro` and the like. A host may lack some of these. */
export interface LifecycleHost {
  onAppShow?(listener: never): unknown
  offAppShow?(listener: never): unknown
  onAppHide?(listener: never): unknown
  offAppHide?(listener: never): unknown
  onNetworkStatusChange?(listener: never): unknown
  offNetworkStatusChange?(listener: never): unknown
  getNetworkType?(options: never): unknown
}

type HostCalls = Record<string, ((argument: unknown) => unknown) | undefined>

export interface HostStatus {
  isHidden: boolean
  /**
   * Calls `onReturn` whenever the app is in front again or regains the network there.
   * Returns a function that stops. A host that can remove listeners has them only meanwhile.
   */
  watch(onReturn: () => void): () => void
  /** Asks the host whether it has a network. One that fails to tell counts as online. */
  checkNetwork(onAnswer: (isOnline: boolean) => void): void
}

/** For hosts that cannot remove a listener: one status each, for the life of the app. */
const permanentStatuses = /* @__PURE__ */ new WeakMap<LifecycleHost, HostStatus>()

export function createHostStatus(host: LifecycleHost): HostStatus {
  if (canRemoveListeners(host)) return followHost(host)
  if (!permanentStatuses.has(host)) {
    const status = followHost(host)
    // This watcher is never removed, so the host gets its listeners only once.
    status.watch(() => undefined)
    permanentStatuses.set(host, status)
  }
  return permanentStatuses.get(host) as HostStatus
}

/** uni-app on Alipay wraps each API anew at every use, and each listener, so `off` finds none. */
function canRemoveListeners(host: LifecycleHost): boolean {
  const firstRead = host.offNetworkStatusChange
  return firstRead === host.offNetworkStatusChange
}

/** On H5 only the browser knows: offline, Taro and uni-app may still say `4g` or `unknown`. */
function isBrowserOffline(): boolean {
  return typeof navigator !== 'undefined' && navigator?.onLine === false
}

function followHost(host: LifecycleHost): HostStatus {
  const calls = host as HostCalls
  const watchers = new Set<() => void>()
  const notifyWatchers = () => watchers.forEach((onReturn) => tryOrLog(onReturn))

  function onConnected(): void {
    if (!status.isHidden && !isBrowserOffline()) notifyWatchers()
  }

  const listeners: Record<string, (event: { isConnected?: boolean }) => void> = {
    AppHide() {
      status.isHidden = true
    },
    AppShow() {
      status.isHidden = false
      notifyWatchers()
    },
    NetworkStatusChange({ isConnected }) {
      if (isConnected) onConnected()
    },
  }

  function setListeners(prefix: 'on' | 'off'): void {
    // The state is unknown while no listener is registered.
    status.isHidden = false
    // An event with no `off` is skipped, since its listener would stay for good.
    for (const name in listeners) if (calls[`off${name}`]) calls[prefix + name]?.(listeners[name])
    // Taro tells of no change in a browser without `navigator.connection`, such as Safari.
    if (typeof addEventListener !== 'function') return
    if (prefix === 'on') addEventListener('online', onConnected)
    else removeEventListener('online', onConnected)
  }

  const status: HostStatus = {
    isHidden: false,
    watch(onReturn) {
      if (!watchers.size) setListeners('on')
      watchers.add(onReturn)
      return () => {
        if (watchers.delete(onReturn) && !watchers.size) setListeners('off')
      }
    },
    checkNetwork(onAnswer) {
      if (isBrowserOffline()) return onAnswer(false)
      const result = calls.getNetworkType?.({
        success({ networkType }: { networkType: string }) {
          onAnswer(!/^(none|notreachable)$/i.test(networkType))
        },
        fail: () => onAnswer(true),
      })
      // Taro rejects a promise besides calling `fail`.
      Promise.resolve(result).catch(() => undefined)
    },
  }
  return status
}
