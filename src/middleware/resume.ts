import { startTimer } from '../base/timer'
import { checkOptions, defineMiddleware, ordered, RequestError, type Middleware } from '../kit'
import { createHostStatus, type LifecycleHost } from '../host/status'
import { hasMethod, isResendable, READ_METHODS } from './shared/resendable'
import { waitToResend } from './shared/wait'

declare module '../kit' {
  interface RequestOptions {
    /** `false` fails at once. An object overrides the middleware's options. */
    resume?: boolean | ResumeOptions
  }
}

interface ResumeOptions {
  /**
   * Milliseconds from the first failure until the call gives up.
   * @defaultValue 60000
   */
  maxWait?: number
  /** @defaultValue GET, HEAD and OPTIONS */
  methods?: readonly string[]
}

/**
 * Holds a read that was cut off by backgrounding or a lost network, and sends it again when the
 * app or the network is back.
 *
 * @example
 * ```ts
 * api.use(resume(wx, { maxWait: 30000 }))
 * ```
 */
export function resume(host: LifecycleHost, options: ResumeOptions = {}): Middleware {
  if (typeof (host?.onAppShow || host?.onNetworkStatusChange) !== 'function')
    throw new RequestError('CONFIG', 'resume: host.onAppShow must be a function')
  const defaults = withDefaults(options)
  const status = createHostStatus(host)

  const middleware = defineMiddleware(['resume'], (ctx, next) => {
    const { resume: own, method } = ctx.request
    const { maxWait, methods } =
      own && own !== true ? withDefaults({ ...options, ...own }) : defaults
    if (own === false || !hasMethod(methods, method)) return next()
    const send = ctx.checkpoint(next)
    let deadline: number | undefined
    let hasReturned = false
    let wake: (() => void) | undefined

    // From the start: a suspended app may hear of the failure only after it is back.
    const unwatch = status.watch(() => {
      hasReturned = true
      wake?.()
    })

    function sendAgain(): Promise<void> {
      hasReturned = false
      return send().then((response) => {
        ctx.response = response
      }, hold)
    }

    function hold(error: unknown): Promise<void> {
      if (!wasCutOff(error)) throw error
      deadline ??= Date.now() + maxWait
      const timeLeft = deadline - Date.now()
      if (timeLeft <= 0) throw error
      if (hasReturned && !status.isHidden) return sendAgain()

      return waitToResend(ctx, error, (resolve, reject) => {
        const giveUp = () => reject(error)
        wake = resolve
        // With the app in front and the network up, the fault is the server's and no event will come.
        if (error.code === 'NETWORK' && !status.isHidden)
          status.checkNetwork((isOnline) => isOnline && giveUp())
        return startTimer(timeLeft, giveUp)
      }).then(sendAgain)
    }

    const done = next().catch(hold)
    done.then(unwatch, unwatch)
    return done
  })
  return ordered('resume', middleware)
}

function wasCutOff(error: unknown): error is RequestError {
  return isResendable(error) && (error.code === 'INTERRUPTED' || error.code === 'NETWORK')
}

function withDefaults(options: ResumeOptions): Required<ResumeOptions> {
  checkOptions('resume', options, { maxWait: 'number', methods: 'array' })
  const { maxWait = 60000, methods = READ_METHODS } = options
  return { maxWait, methods }
}
