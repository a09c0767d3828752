import { RequestError, type Context, type HttpResponse, type Next } from '../../kit'

export interface Failure {
  error: unknown
}

/**
 * Calls `onEnd` when a call is over for its caller, with the failure that the user should hear of.
 * Returns a function that runs the inner layers, for the call and for each of its replays.
 */
export function watchOutcome(ctx: Context, onEnd: (failure?: Failure) => void) {
  // How the latest run of the inner layers ended.
  let innerFailure: Failure | undefined
  let innerResponse: HttpResponse | undefined

  ctx.onSettled((failure) => {
    const resolvedError = innerResponse?.resolvedError
    if (resolvedError) return onEnd({ error: resolvedError })
    // The app's interceptor may have thrown an error of its own, which says less than the original.
    const isAppError = !!failure && !(failure.error instanceof RequestError)
    onEnd(isAppError ? innerFailure : failure)
  })

  return (run: Context, next: Next): Promise<void> =>
    next().then(
      () => {
        innerFailure = undefined
        innerResponse = run.response
      },
      (error: unknown) => {
        innerFailure = { error }
        innerResponse = undefined
        throw error
      },
    )
}
