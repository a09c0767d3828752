import { onAbort } from '../core/abort'
import { abortError } from '../core/error'
import type { Context } from '../core/types'

/**
 * Waits for something outside the pipeline, and rejects at once if the call is aborted.
 * `begin` may return a function that cleans up, which runs however the wait ends.
 */
export function waitFor<Value = void>(
  ctx: Context,
  begin: (resolve: (value: Value) => void, reject: (error: unknown) => void) => unknown,
): Promise<Value> {
  let cleanUp: unknown
  let release: () => void
  const end = () => {
    release()
    if (typeof cleanUp === 'function') (cleanUp as () => void)()
  }
  const waiting = new Promise<Value>((resolve, reject) => {
    release = onAbort(ctx.signal, () => reject(abortError(ctx.request)))
    cleanUp = begin(resolve, reject)
  })
  waiting.then(end, end)
  return waiting
}
