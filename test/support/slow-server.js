import { createApi } from './kernel'

export const ROUND_TRIP = 100

/**
 * A client whose requests take a round trip. `respond(request)` gives `[body, status, header]`, a
 * host's `errMsg`, or nothing for a dead connection. `server.log` has a line for each request.
 */
export function createSlowApi(respond, defaults) {
  const server = { log: [], isOffline: false }
  const { api, calls } = createApi((call) => {
    const { pathname, searchParams } = new URL(call.url)
    const path = pathname.replace('/v1', '')
    const token = call.header.Authorization?.replace('Bearer ', '')
    server.log.push(`${call.method} ${path}`)
    const answer = server.isOffline
      ? 'request:fail net::ERR_INTERNET_DISCONNECTED'
      : respond({ ...call, path, token, query: Object.fromEntries(searchParams) })
    if (!answer) return
    const end = () => (typeof answer === 'string' ? call.refuse(answer) : call.reply(...answer))
    const timer = setTimeout(end, ROUND_TRIP)
    call.task.abort.mockImplementation(() => clearTimeout(timer))
  }, defaults)
  return { api, calls, server }
}

/** Lets time pass until a call has settled. Gives its value or its error, and how long it took. */
export async function timed(call) {
  const startedAt = Date.now()
  let outcome
  const end = (result) => (outcome = { ...result, time: Date.now() - startedAt })
  call.then(
    (value) => end({ value }),
    (error) => end({ error }),
  )
  await jest.advanceTimersByTimeAsync(0)
  while (!outcome && jest.getTimerCount()) await jest.advanceTimersToNextTimerAsync()
  return outcome
}
