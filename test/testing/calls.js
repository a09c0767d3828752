/** Calls a native API, and resolves to `{ success }` or `{ fail }` with the callback's argument. */
export function outcomeOf(api, options, onTask = () => {}) {
  return new Promise((resolve) => {
    const task = api({
      ...options,
      success: (success) => resolve({ success }),
      fail: (fail) => resolve({ fail }),
    })
    // Taro's promise rejects as well.
    task?.catch?.(() => {})
    onTask(task)
  })
}

/** The URL at which the conformance server answers as `params` say. */
export const replyUrl = (server, params) => `${server.url}/reply?${new URLSearchParams(params)}`

export const reached = (server, milestone) => fetch(`${server.url}/until?milestone=${milestone}`)
