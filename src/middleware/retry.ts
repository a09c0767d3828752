import { backOff } from '../base/back-off'
import { startTimer } from '../base/timer'
import { checkOptions, defineMiddleware, ordered, type Middleware, type RequestError } from '../kit'
import { hasMethod, isResendable, READ_METHODS } from './shared/resendable'
import { waitToResend } from './shared/wait'

declare module '../kit' {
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
}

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

  const middleware = defineMiddleware(['retry'], (ctx, next) => {
    const { retry: own, method } = ctx.request
    const settings = own && own !== true ? withDefaults({ ...options, ...own }) : defaults
    if (own === false || !hasMethod(settings.methods, method)) return next()
    const send = ctx.checkpoint(next)

    function retryAfter(error: unknown, retryNumber: number): Promise<void> {
      if (retryNumber > settings.limit || !isRetryable(error, settings.statusCodes)) throw error
      const wait = Math.min(
        retryAfterHeader(error) ?? ownWait(settings, retryNumber),
        settings.maxDelay,
      )
      const again = () =>
        send().then(
          (response) => {
            ctx.response = response
          },
          (nextError: unknown) => retryAfter(nextError, retryNumber + 1),
        )
      if (!(wait > 0)) return again()
      return waitToResend(ctx, error, (done) => startTimer(wait, done)).then(again)
    }
    return next().catch((error: unknown) => retryAfter(error, 1))
  })
  return ordered('retry', middleware)
}

function withDefaults(options: RetryOptions): Required<RetryOptions> {
  const {
    limit = 2,
    methods = READ_METHODS.concat('PUT', 'DELETE', 'TRACE'),
    statusCodes = [408, 429, 500, 502, 503, 504],
    delay = 300,
    maxDelay = 30000,
  } = options
  checkOptions('retry', options, {
    limit: 'number',
    methods: 'array',
    statusCodes: 'array',
    delay: ['number', 'function'],
    maxDelay: 'number',
  })
  return { limit, methods, statusCodes, delay, maxDelay }
}

function isRetryable(error: unknown, statusCodes: readonly unknown[]): error is RequestError {
  if (!isResendable(error)) return false
  if (error.code === 'HTTP') return statusCodes.indexOf(error.response?.statusCode) >= 0
  return error.code === 'NETWORK' || error.code === 'TIMEOUT'
}

function ownWait({ delay, maxDelay }: Required<RetryOptions>, retryNumber: number): number {
  return typeof delay === 'function' ? delay(retryNumber) : backOff(retryNumber, delay, maxDelay)
}

/** `Retry-After` in milliseconds. It holds seconds or a date. */
function retryAfterHeader({ response }: RequestError): number | undefined {
  const header = response?.headers['retry-after'] || ''
  const wait = /[a-z]/i.test(header) ? Date.parse(header) - Date.now() : parseFloat(header) * 1000
  return isNaN(wait) ? undefined : wait
}
