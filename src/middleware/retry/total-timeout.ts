import { startTimer } from '../../base/timer'
import { RequestError, type Call, type Context } from '../../kit'

/** The time that is left for a call's attempts, and for the waits between them. */
export interface TimeLimit {
  /** Ends this attempt with `TIMEOUT` if the time runs out. */
  watch<Response>(attempt: Call<Response>): Promise<Response>
  isOver(): boolean
  /** Throws `TIMEOUT` if no time would be left after the wait. The user need not sit through it. */
  checkWait(milliseconds: number, cause: RequestError): void
  stop(): void
}

/** `spent` is what the call has used of `totalTimeout` before, and `stop` adds to it. */
export function startLimit(
  ctx: Context,
  totalTimeout: number,
  spent: { milliseconds: number },
): TimeLimit {
  const { request } = ctx
  const startedAt = Date.now()
  // The phone's clock may be set back.
  const used = () => spent.milliseconds + Math.max(Date.now() - startedAt, 0)
  const timeoutError = (cause?: RequestError) =>
    new RequestError('TIMEOUT', `no success within the totalTimeout of ${totalTimeout} ms`, {
      request,
      cause,
    })
  const mayCutAttempt = mayCut(ctx, totalTimeout)
  let endAttempt: (() => void) | undefined
  let isOver = false

  const stopTimer = startTimer(totalTimeout - used(), () => {
    isOver = true
    if (mayCutAttempt) endAttempt?.()
  })

  return {
    watch: (attempt) =>
      new Promise((resolve, reject) => {
        attempt.then(resolve, reject)
        endAttempt = () => {
          reject(timeoutError())
          attempt.abort()
        }
        // A suspended app's timers may all fire at once.
        if (isOver && mayCutAttempt) endAttempt()
      }),
    isOver: () => isOver,
    checkWait(milliseconds, cause) {
      if (used() + milliseconds >= totalTimeout) throw timeoutError(cause)
    },
    stop() {
      stopTimer()
      spent.milliseconds = used()
    },
  }
}

/** A client's limit is meant for its ordinary calls. For the others it only ends the retries. */
function mayCut({ request, client }: Context, totalTimeout: number): boolean {
  const {
    retry,
    transfer,
    timeout = 0,
    enableChunked,
  } = request as typeof request & { enableChunked?: boolean }
  if (typeof retry === 'object' && retry?.totalTimeout) return true
  const asksForLonger = timeout > totalTimeout && timeout !== client.defaults.timeout
  return !transfer && !enableChunked && !asksForLonger
}
