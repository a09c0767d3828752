/** The host's events, for one launch. `calls` are those of `wx`, such as `onAppShow`. */
export function createEvents() {
  const listeners = { AppShow: new Set(), AppHide: new Set(), NetworkStatusChange: new Set() }
  const calls = {}
  for (const [name, set] of Object.entries(listeners)) {
    calls[`on${name}`] = (listener) => void set.add(listener)
    calls[`off${name}`] = (listener) => void set.delete(listener)
  }
  return { calls, emit: (name, event) => [...listeners[name]].forEach((listen) => listen(event)) }
}
