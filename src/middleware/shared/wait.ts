import { onAbort } from '../../base/abort'
import { abortError, type Context, type RequestError } from '../../kit'

/**
 * Waits for something outside the pipeline, and rejects at once if the call is aborted.
 * `begin` may return a function that cleans up, which runs however the wait ends.
 */
export function waitFor<Value = void>(
  ctx: Context,
  begin: (resolve: (value: Value) => void, reject: (error: unknown) => void) => unknown,
): Promise<Value> {
  const { signal } = ctx
  let cleanUp: unknown
  let rejectAsAborted: () => void
  const waiting = new Promise<Value>((resolve, reject) => {
    rejectAsAborted = () => reject(abortError(ctx.request))
    if (signal.aborted) rejectAsAborted()
    signal.addEventListener('abort', rejectAsAborted)
    cleanUp = begin(resolve, reject)
  })
  function end(): void {
    signal.removeEventListener('abort', rejectAsAborted)
    if (typeof cleanUp === 'function') (cleanUp as () => void)()
  }
  waiting.then(end, end)
  return waiting
}

/**
 * Waits before a failed request is sent again. The end of its session ends the wait too, so
 * that the next attempt is refused at once.
 */
export function waitToResend(
  ctx: Context,
  error: RequestError,
  begin: (resolve: () => void, reject: (error: unknown) => void) => () => void,
): Promise<void> {
  // A layer outside the one that owns the session finds it only on the failed request.
  const session = ctx.request.sessionSignal || error.request?.sessionSignal
  return waitFor(ctx, (resolve, reject) => {
    const stopListening = onAbort(session, resolve)
    const cleanUp = begin(resolve, reject)
    return () => {
      stopListening()
      cleanUp()
    }
  })
}
