// The way between the phone and the server: a kernel in WeChat's style that is slow, and loses things.

/** The most milliseconds that a request takes to arrive, and that its response takes. */
export const MAX_DELAY = 200

const OFFLINE = 'request:fail net::ERR_INTERNET_DISCONNECTED'
const INTERRUPTED = 'request:fail interrupted'

function toRequest({ url, method, header, data }) {
  const { pathname, searchParams } = new URL(url)
  const headers = new Headers(header)
  return {
    method,
    path: pathname,
    query: searchParams,
    token: headers.get('token'),
    cookie: headers.get('cookie'),
    callName: headers.get('x-request-id'),
    // When the view began the load. A tracing header is part of no key.
    loadedSince: Number(headers.get('x-trace-id')),
    body: data ? JSON.parse(data) : {},
  }
}

/** `hops` says, in turn for each request, how long it takes and what goes wrong. */
export function createNetwork(server, hops, { log, onSend }) {
  const failers = new Map()
  let count = 0

  function request(options) {
    const sent = toRequest(options)
    const { delay, fault } = hops[count++ % hops.length]
    const trouble = network.isReliable ? undefined : fault
    const listeners = {}
    const timers = []
    const after = (milliseconds, act) => timers.push(setTimeout(act, milliseconds))
    const title = `${sent.method} ${sent.path} ${sent.query} (${sent.callName}, ${sent.token})`

    function end(text, callback, result) {
      if (!failers.delete(fail)) return
      timers.forEach(clearTimeout)
      log(`  ← ${title}: ${text}`)
      callback(result)
    }
    const fail = (errMsg) => end(errMsg, options.fail, { errMsg })

    function deliver({ statusCode, header = {}, body, events = [] }) {
      if (events.length) listeners.headers?.({ statusCode, header })
      events.forEach((event, index) => {
        const bytes = Uint8Array.from(Buffer.from(`data: ${JSON.stringify(event)}\n\n`))
        after(index * 300, () => listeners.chunk({ data: bytes.buffer }))
      })
      const data = body ? JSON.stringify(body) : ''
      after(events.length * 300, () => end(data, options.success, { statusCode, header, data }))
    }

    function arrive() {
      if (trouble === 'silence') return
      if (trouble === 'lost request') return fail(OFFLINE)
      if (trouble === 'busy') return deliver({ statusCode: 503 })
      if (trouble === 'error page') return deliver({ statusCode: 200, body: '<html>' })
      const response = server.handle(sent)
      // No app can know a new refresh token that it never got, so the server forgives its reuse.
      const loseResponse = () => (server.forgetUsedTokens(), fail(OFFLINE))
      after(delay, trouble === 'lost response' ? loseResponse : () => deliver(response))
    }

    log(`  → ${title}`)
    failers.set(fail, sent)
    onSend(sent, [...failers.values()])
    if (network.isInBackground) after(1, () => fail(INTERRUPTED))
    else if (network.isOffline) after(1, () => fail(OFFLINE))
    else after(delay, arrive)
    return {
      abort: () => fail('request:fail abort'),
      onHeadersReceived: (listener) => (listeners.headers = listener),
      onChunkReceived: (listener) => (listeners.chunk = listener),
    }
  }

  function cutAll(errMsg) {
    server.forgetUsedTokens()
    for (const fail of [...failers.keys()]) fail(errMsg)
  }

  const network = {
    request,
    isReliable: false,
    isOffline: false,
    isInBackground: false,
    setOffline(isOffline) {
      network.isOffline = isOffline
      if (isOffline) cutAll(OFFLINE)
    },
    setBackground(isInBackground) {
      network.isInBackground = isInBackground
      if (isInBackground) cutAll(INTERRUPTED)
    },
  }
  return network
}
