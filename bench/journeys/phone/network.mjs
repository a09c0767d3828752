// `wx.request` and `wx.login`, for one launch.
const ROUND_TRIP = 300
const OFFLINE_FAILURE = 50
const HOST_LIMIT = 10
const HOST_TIMEOUT = 60000

function requestOf({ method = 'GET', url, header, data }) {
  const isQuery = method === 'GET' && data && typeof data === 'object'
  return {
    method,
    url: isQuery ? `${url}?${new URLSearchParams(data)}` : url,
    headers: new Headers(header),
    body: typeof data === 'string' && data ? JSON.parse(data) : data,
  }
}

function resultOf({ statusCode, body }, { dataType = 'json' }) {
  const text = JSON.stringify(body)
  const data = dataType === 'json' ? JSON.parse(text) : text
  return { errMsg: 'request:ok', statusCode, header: { 'Content-Type': 'application/json' }, data }
}

/** `signal` has `isOnline`, and `deadConnections`: how many more requests get no answer. */
export function createNetwork(clock, server, signal) {
  const running = new Set()
  const waiting = new Set()

  function finish(task, callback, result) {
    if (!running.delete(task) && !waiting.delete(task)) return
    task.timers.forEach(clock.clearTimeout)
    startWaiting()
    task.options[callback]?.(result)
    task.options.complete?.(result)
  }

  const after = (task, delay, step) => task.timers.push(clock.setTimeout(step, delay))
  const failAfter = (task, delay, reason) =>
    after(task, delay, () => finish(task, 'fail', { errMsg: `request:fail ${reason}` }))

  function send(task) {
    const { options } = task
    failAfter(task, options.timeout || HOST_TIMEOUT, 'timeout')
    if (!signal.isOnline) failAfter(task, OFFLINE_FAILURE, 'net::ERR_INTERNET_DISCONNECTED')
    else if (signal.deadConnections > 0) signal.deadConnections--
    else
      after(task, ROUND_TRIP / 2, () => {
        const result = resultOf(server.answer(requestOf(options), clock.now()), options)
        after(task, ROUND_TRIP / 2, () => finish(task, 'success', result))
      })
  }

  function startWaiting() {
    for (const task of waiting) {
      if (running.size === HOST_LIMIT) return
      waiting.delete(task)
      running.add(task)
      send(task)
    }
  }

  return {
    request(options) {
      const task = { options, timers: [] }
      waiting.add(task)
      startWaiting()
      return { abort: () => void failAfter(task, 0, 'abort') }
    },
    login({ success, fail }) {
      if (signal.isOnline) clock.setTimeout(() => success({ code: 'code' }), ROUND_TRIP)
      else clock.setTimeout(() => fail({ errMsg: 'login:fail no network' }), OFFLINE_FAILURE)
    },
  }
}
