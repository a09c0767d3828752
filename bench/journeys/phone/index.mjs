// A phone with WeChat and one app. Only the clock, the signal and the storage outlive a launch.
import { createClock } from './clock.mjs'
import { createEvents } from './events.mjs'
import { createNetwork } from './network.mjs'
import { createPages } from './pages.mjs'
import { runScript } from './run-script.mjs'
import { createStorage } from './storage.mjs'

const FIRST_PAGE = 200
const PATIENCE = 10 * 60000

const ignore = () => {}
const SCREEN = { showLoading: ignore, hideLoading: ignore, showToast: ignore, hideToast: ignore }

export function createPhone(script, server) {
  const clock = createClock()
  const storage = createStorage()
  const signal = { isOnline: true, deadConnections: 0 }
  const networkType = () => (signal.isOnline ? '4g' : 'none')
  let events, pages

  function launch(url) {
    events = createEvents()
    pages = createPages(clock, (name) => pageFiles[name]())
    const wx = {
      ...SCREEN,
      ...storage,
      ...events.calls,
      ...pages.calls,
      ...createNetwork(clock, server, signal),
      getNetworkType: ({ success }) =>
        void clock.setTimeout(() => success({ networkType: networkType() })),
    }
    const App = (app) => app.onLaunch?.()
    const pageFiles = runScript(script, clock, { wx, uni: wx, App, Page: pages.Page })
    events.emit('AppShow', {})
    clock.setTimeout(() => pages.open(url), FIRST_PAGE)
  }

  function close() {
    pages.top().onHide?.()
    events.emit('AppHide', {})
    clock.clearAll()
    events = pages = undefined
  }

  return {
    launch,
    close,
    /** The page in front. */
    get page() {
      return pages?.top()
    },
    navigateTo: (url) => pages.calls.navigateTo({ url }),
    setOnline(isOnline) {
      signal.isOnline = isOnline
      events?.emit('NetworkStatusChange', { isConnected: isOnline, networkType: networkType() })
    },
    killConnections: (count) => void (signal.deadConnections = count),
    wait: (duration) => clock.run(duration),
    /** The milliseconds until `isDone` holds, or `'never'` after ten minutes. */
    async timeUntil(isDone) {
      const start = clock.now()
      return (await clock.run(PATIENCE, isDone)) ? clock.now() - start : 'never'
    },
  }
}
