import { backOff } from '../../base/back-off'
import { startTimer } from '../../base/timer'
import { checkOptions, defineMiddleware, ordered, perCall } from '../../kit'
import type { Middleware, RequestError } from '../../kit'
import { hasMethod, isResendable, READ_METHODS } from '../shared/resendable'
import { waitToResend } from '../shared/wait'
import { startLimit } from './total-timeout'

declare module '../../kit' {
  interface RequestOptions {
    /** `false` makes one attempt. An object overrides the middleware's options. */
    retry?: boolean | RetryOptions
  }
}

interface RetryOptions {
  /**
   * Retries after the first attempt.
   * @defaultValue 2
   */
  limit?: number
  /** @defaultValue GET, HEAD, OPTIONS, PUT, DELETE and TRACE */
  methods?: readonly string[]
  /** @defaultValue 408, 429, 500, 502, 503 and 504 */
  statusCodes?: readonly number[]
  /**
   * A number is the base of the back-off: retry `n` waits a random time up to `delay × 2ⁿ⁻¹` ms.
   * A function gets `n` and returns the exact wait.
   * @defaultValue 300
   */
  delay?: number | ((retryNumber: number) => number)
  /**
   * The longest wait in milliseconds, also when `Retry-After` asks for more.
   * @defaultValue 30000
   */
  maxDelay?: number
  /**
   * Milliseconds for all attempts and waits together. The call then rejects with `TIMEOUT`. The
   * middleware's own limit does not cut a stream or a file. 0 is no limit.
   * @defaultValue 0
   */
  totalTimeout?: number
  /**
   * Gets each failure, also a `BUSINESS` error, and the number of the attempt from 1. `true` or `false`
   * decides whatever the method is, and `undefined` leaves it to `methods` and `statusCodes`.
   */
  shouldRetry?: (error: RequestError, attempt: number) => boolean | undefined | void
}

type Settings = Required<Omit<RetryOptions, 'shouldRetry'>> & RetryOptions

/**
 * Sends a request again after a network error, a time-out or a status such as 503.
 *
 * @example
 * ```ts
 * api.use(retry({ limit: 3 }))
 * api.post('/events', { retry: { methods: ['POST'] } })
 * ```
 */
export function retry(options: RetryOptions = {}): Middleware {
  const defaults = withDefaults(options)
  // `auth` or `resume` may send a call through this layer again. Their own waits do not count.
  const spentOf = perCall(() => ({ milliseconds: 0 }))

  const middleware = defineMiddleware(['retry'], (ctx, next) => {
    const { retry: own, method } = ctx.request
    const settings = own && own !== true ? withDefaults({ ...options, ...own }) : defaults
    const mayRetry = own !== false && (settings.shouldRetry || hasMethod(settings.methods, method))
    if (!mayRetry && !settings.totalTimeout) return next()
    const send = ctx.checkpoint(next)
    const limit = settings.totalTimeout
      ? startLimit(ctx, settings.totalTimeout, spentOf(ctx))
      : undefined

    const attempt = () =>
      (limit ? limit.watch(send()) : send()).then((response) => {
        ctx.response = response
      })

    function retryAfter(error: unknown, retryNumber: number): Promise<void> {
      if (!mayRetry || retryNumber > settings.limit || !isResendable(error) || limit?.isOver())
        throw error
      if (!isWorthRetrying(settings, method, error, retryNumber)) throw error
      const wait = Math.min(
        retryAfterHeader(error) ?? ownWait(settings, retryNumber),
        settings.maxDelay,
      )
      limit?.checkWait(wait, error)
      const again = () =>
        attempt().catch((nextError: unknown) => retryAfter(nextError, retryNumber + 1))
      if (!(wait > 0)) return again()
      return waitToResend(ctx, error, (done) => startTimer(wait, done)).then(again)
    }

    // Only a run of its own can be ended without the call.
    const done = (limit ? attempt() : next()).catch((error: unknown) => retryAfter(error, 1))
    if (limit) done.then(limit.stop, limit.stop)
    return done
  })
  return ordered('retry', middleware)
}

function withDefaults(options: RetryOptions): Settings {
  const {
    limit = 2,
    methods = READ_METHODS.concat('PUT', 'DELETE', 'TRACE'),
    statusCodes = [408, 429, 500, 502, 503, 504],
    delay = 300,
    maxDelay = 30000,
    totalTimeout = 0,
    shouldRetry,
  } = options
  checkOptions('retry', options, {
    limit: 'number',
    methods: 'array',
    statusCodes: 'array',
    delay: ['number', 'function'],
    maxDelay: 'number',
    totalTimeout: 'number',
    shouldRetry: 'function',
  })
  return { limit, methods, statusCodes, delay, maxDelay, totalTimeout, shouldRetry }
}

function isWorthRetrying(
  settings: Settings,
  method: string,
  error: RequestError,
  attempt: number,
): boolean {
  const { code, response } = error
  const decision = code === 'ABORT' ? false : settings.shouldRetry?.(error, attempt)
  if (typeof decision === 'boolean') return decision
  if (!hasMethod(settings.methods, method)) return false
  if (code === 'HTTP') return settings.statusCodes.indexOf(response?.statusCode as number) >= 0
  return code === 'NETWORK' || code === 'TIMEOUT'
}

function ownWait({ delay, maxDelay }: Settings, retryNumber: number): number {
  return typeof delay === 'function' ? delay(retryNumber) : backOff(retryNumber, delay, maxDelay)
}

/** `Retry-After` in milliseconds. It holds seconds or a date. */
function retryAfterHeader({ response }: RequestError): number | undefined {
  const header = response?.headers['retry-after'] || ''
  const wait = /[a-z]/i.test(header) ? Date.parse(header) - Date.now() : parseFloat(header) * 1000
  return isNaN(wait) ? undefined : wait
}
