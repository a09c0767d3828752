import { runAttempt } from '../adapters/attempt'
import { configError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import { andThen } from '../core/thenable'
import { startTimer } from '../core/timer'
import type { Middleware } from '../core/types'
import { normalizeHeaders } from '../http/headers'
import { resolvePath } from '../http/path'
import { encodeRequest } from '../http/request'
import { compileRoute, parseQuery } from './mock-route'
import { relativePath } from './relative-path'

export interface MockReply {
  /** The body. The caller gets a copy, as if it had come as JSON. */
  data?: unknown
  /**
   * One that the call does not accept rejects with `HTTP`, as from a server.
   * @defaultValue 200
   */
  status?: number
  headers?: Record<string, string | string[]>
  /** Milliseconds until the reply. The call's `timeout` and abort apply meanwhile. */
  delay?: number
  /** Rejects with this code in place of replying. */
  fail?: 'NETWORK' | 'TIMEOUT' | 'INTERRUPTED'
  /** What a download resolves to. */
  filePath?: string
}

/** A request as a server would see it. */
export interface MockRequest {
  /** Upper case. */
  method: string
  /** Relative to `baseURL`, with its parameters filled in. */
  path: string
  /** The values of the route's `:name` and `{name}`. */
  pathParams: Record<string, string>
  /** The query. A repeated name gives a list. */
  params: Record<string, string | string[] | undefined>
  /** Names are lower case. */
  headers: Record<string, string | undefined>
  /** The body as the caller gave it. */
  data: unknown
}

/** Return nothing to leave the request to a later route, or to the network. */
export type MockHandler = (
  request: MockRequest,
) => MockReply | undefined | Promise<MockReply | undefined>

/** Keys are like `GET /users/:id`, `/any-method` or `/files/*`. The first that matches answers. */
export type MockRoutes = Record<string, MockReply | MockHandler>

export interface MockOptions {
  /**
   * `false` lets every request through.
   * @defaultValue true
   */
  enable?: boolean
  /**
   * Milliseconds, for replies that name no `delay`.
   * @defaultValue 0
   */
  delay?: number
}

/**
 * Answers matching routes on the device, and lets the rest through. Add it last, so that the other
 * middleware treats its replies like a server's.
 *
 * @example
 * ```ts
 * api.use(mock({
 *   'GET /users/:id': ({ pathParams }) => ({ data: { id: Number(pathParams.id) } }),
 *   'POST /orders': { status: 503, delay: 800 },
 * }))
 * ```
 */
export function mock(routes: MockRoutes, options: MockOptions = {}): Middleware {
  if (!isObject(routes)) throw configError('mock takes an object of routes')
  checkReply({ delay: options.delay }, 'options')
  if (options.enable === false) return (_ctx, next) => next()

  const table = Object.keys(routes).map((route) => {
    const answer = routes[route]
    if (typeof answer !== 'function') checkReply(answer, route)
    return { route, answer, match: compileRoute(route) }
  })

  return (ctx, next) => {
    const { request } = ctx
    if (request.mock === false) return next()
    const url = resolvePath(request).split(/[?#]/)[0] as string
    const path = relativePath({ ...request, path: url })

    function tryRoute(position: number): unknown {
      const entry = table[position]
      if (!entry) return next()
      const { route, answer, match } = entry
      const pathParams = match(request.method, path) || match(request.method, url)
      if (!pathParams) return tryRoute(position + 1)
      const given = typeof answer === 'function' ? answer(view(request, path, pathParams)) : answer
      return andThen(given, (reply) => {
        if (reply === undefined) return tryRoute(position + 1)
        return respond(request, checkReply(reply, route), options.delay).then((response) => {
          ctx.response = response
        })
      })
    }
    return tryRoute(0)
  }
}

function view(request: PreparedRequest, path: string, pathParams: Record<string, string>) {
  const { url, headers } = encodeRequest(request)
  const { method, data } = request
  return {
    method,
    path,
    pathParams,
    params: parseQuery(url),
    headers: normalizeHeaders(headers),
    data,
  }
}

/** Stands in for a kernel, so that timeouts, aborts and statuses work as they do on the wire. */
function respond(request: PreparedRequest, reply: MockReply, defaultDelay = 0) {
  const { data = '', status = 200, headers, delay = defaultDelay, fail, filePath } = reply
  const isRaw =
    typeof data === 'string' || Object.prototype.toString.call(data) === '[object ArrayBuffer]'
  const body = isRaw ? data : JSON.stringify(data)
  const allHeaders = { ...(!isRaw && { 'content-type': 'application/json' }), ...headers }

  return runAttempt<HttpResponse>(request, (_wire, attempt) => ({
    abort: startTimer(delay, () =>
      fail
        ? attempt.fail(fail, 'mocked failure')
        : attempt.respond(status, allHeaders, body, {
            mocked: true,
            ...(filePath && { filePath }),
          }),
    ),
  }))
}

function checkReply(reply: unknown, route: string): MockReply {
  const problem = problemWith(reply)
  if (problem) throw configError(`mock ${route}: ${problem}`)
  return reply as MockReply
}

function problemWith(reply: unknown): string | undefined {
  const isReplyField = (key: string) => /^(data|status|headers|delay|fail|filePath)$/.test(key)
  if (!isObject(reply) || !Object.keys(reply).every(isReplyField))
    return 'a reply is { data, status, headers, delay }; put the body in data'
  const { status = 200, delay = 0, fail = 'NETWORK' } = reply as MockReply
  if (!Number.isInteger(status) || status < 100 || status > 599) return 'status must be 100 to 599'
  if (typeof delay !== 'number' || !(delay >= 0)) return 'delay must be 0 or more milliseconds'
  if (!/^(NETWORK|TIMEOUT|INTERRUPTED)$/.test(fail))
    return 'fail must be NETWORK, TIMEOUT or INTERRUPTED'
  return undefined
}

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}
