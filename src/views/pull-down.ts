import { ignore } from '../base/thenable'
import { findGlobalHost } from '../host/global-host'

declare const uni: { stopPullDownRefresh?(): unknown } | undefined

/** Stops the page's pull-down animation, which no host does on its own. */
export interface PullDown {
  /** Stops it when `refresh` settles, unless the user has pulled again by then. */
  stopAfter<Result>(refresh: Promise<Result>): Promise<Result>
  /** A host stops only the page in front, so one that ended while hidden is stopped again. */
  onShow(): void
}

export function createPullDown(stopAnimation: () => unknown, isVisible: () => boolean): PullDown {
  let latest: Promise<unknown> | undefined
  let endedWhileHidden = false

  function stop(): void {
    endedWhileHidden = !isVisible()
    // Hosts reject on a page that has no pull-down of its own, as with a scroll-view's.
    Promise.resolve(stopAnimation()).catch(ignore)
  }

  return {
    stopAfter(refresh) {
      latest = refresh
      function onSettled(): void {
        if (latest === refresh) stop()
      }
      refresh.then(onSettled, onSettled)
      return refresh
    },
    onShow() {
      if (endedWhileHidden) stop()
    },
  }
}

/** Stops the animation with a global host. uni-app's H5 and App builds may have only `uni`. */
export function stopNativePullDown(): unknown {
  const host = findGlobalHost('stopPullDownRefresh')
  if (host) return host.stopPullDownRefresh?.()
  return typeof uni === 'undefined' ? undefined : uni.stopPullDownRefresh?.()
}
