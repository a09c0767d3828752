import { ARRAY, checkOptions, NUMBER } from '../core/check'
import { assertFunction } from '../core/error'
import type { ResumeOptions } from '../core/options'
import { startTimer } from '../core/timer'
import type { Middleware } from '../core/types'
import { createHostStatus, type LifecycleHost } from './host-status'
import { hasMethod, isResendable, READ_METHODS } from './resendable'
import { waitFor } from './wait'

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
  assertFunction(host?.onAppShow || host?.onNetworkStatusChange, 'resume: host.onAppShow')
  const defaults = withDefaults(options)
  const status = createHostStatus(host)

  return (ctx, next) => {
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
      if (!isResendable(error) || (error.code !== 'INTERRUPTED' && error.code !== 'NETWORK'))
        throw error
      const timeLeft = (deadline ??= Date.now() + maxWait) - Date.now()
      if (timeLeft <= 0) throw error
      if (hasReturned && !status.isHidden) return sendAgain()

      return waitFor(ctx, (resolve, reject) => {
        const giveUp = () => reject(error)
        wake = resolve
        // With the app in front and the network up, the fault is the server's and no event will come.
        if (error.code === 'NETWORK' && !status.isHidden) status.unlessOffline(giveUp)
        return startTimer(timeLeft, giveUp)
      }).then(sendAgain)
    }

    const done = next().catch(hold)
    done.then(unwatch, unwatch)
    return done
  }
}

function withDefaults(options: ResumeOptions): Required<ResumeOptions> {
  checkOptions('resume', options, { maxWait: NUMBER, methods: ARRAY })
  const { maxWait = 60000, methods = READ_METHODS } = options
  return { maxWait, methods }
}
