import {
  checkOptions,
  defineMiddleware,
  ordered,
  perCall,
  RequestError,
  type Context,
  type Middleware,
} from '../../kit'
import { hasMethod, READ_METHODS } from '../shared/resendable'
import type { FeedbackHost } from './host'
import { watchOutcome } from './outcome'
import { screenOf } from './screen'
import { describe, FAILED, LOADING } from './texts'
import { showsSpinner, showsToast } from './wanted'

declare module '../../kit' {
  interface RequestOptions {
    /** Shows the spinner while the call runs. A string is its text. */
    loading?: boolean | string
    /** `false` shows no toast if the call fails. `true` shows one for a `background` call too. */
    toast?: boolean
  }
}

export interface FeedbackOptions {
  /**
   * The toast's text for a failure: a `RequestError`, or whatever your own code threw. `undefined`
   * keeps the usual text, and `false` or `''` shows nothing.
   */
  message?(error: RequestError): string | false | undefined
  /**
   * Milliseconds before the spinner shows, so that quick calls do not flash it.
   * @defaultValue 300
   */
  delay?: number
  /**
   * Milliseconds that a toast stays.
   * @defaultValue 2000
   */
  duration?: number
  /**
   * Whether the spinner blocks taps.
   * @defaultValue false
   */
  mask?: boolean
}

const KINDS = { message: 'function', delay: 'number', duration: 'number', mask: 'boolean' } as const

/**
 * Shows one spinner for all calls with `loading`, and a toast for each distinct failure.
 *
 * @example
 * ```ts
 * api.use(feedback(wx))
 * await api.post('/orders', { data, loading: '下单中' })
 * ```
 */
export function feedback(host: FeedbackHost, options: FeedbackOptions = {}): Middleware {
  for (const name of ['showLoading', 'hideLoading', 'showToast'] as const) {
    if (typeof host?.[name] !== 'function')
      throw new RequestError(
        'CONFIG',
        `feedback: host.${name} must be a function; on H5, pass the functions by name`,
      )
  }
  checkOptions('feedback', options, KINDS, { exhaustive: true })
  const { message, delay = 300, duration = 2000, mask = false } = options
  const screen = screenOf(host)
  const layerOf = perCall(follow)

  function report(error: unknown, callStart: number): void {
    if (error instanceof RequestError && (error.code === 'ABORT' || error.code === 'AUTH')) return
    const text = ownText(error) ?? describe(error)
    if (text) screen.toast({ text: String(text), duration, isVague: text === FAILED, callStart })
  }

  /** A `message` that throws must not keep the call from settling. */
  function ownText(error: unknown): string | false | undefined {
    try {
      return message?.(error as RequestError)
    } catch {
      return undefined
    }
  }

  /** Starts to follow a call. Returns the layer that runs each time the call passes `feedback`. */
  function follow(ctx: Context): Middleware {
    const { request } = ctx
    const { method, loading, background } = request
    const callStart = screen.now()
    const text = typeof loading === 'string' ? loading : LOADING
    const stopSpinning = showsSpinner(request) ? screen.spin({ text, mask, delay }) : undefined

    return watchOutcome(ctx, (failure) => {
      // Before the spinner stops, since that lets the waiting toasts go.
      if (!failure && !background) screen.onSuccess(callStart, !hasMethod(READ_METHODS, method))
      stopSpinning?.()
      if (failure && showsToast(request)) report(failure.error, callStart)
    })
  }

  const middleware = defineMiddleware(['loading', 'toast'], (ctx, next) =>
    ctx.request.transfer === 'socket' ? next() : layerOf(ctx)(ctx, next),
  )
  return ordered('feedback', middleware)
}
