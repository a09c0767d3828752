import { RequestError } from '../core/error'

export const READ_METHODS = ['GET', 'HEAD', 'OPTIONS']

export function hasMethod(methods: readonly string[], method: string): boolean {
  return methods.some((allowed) => allowed.toUpperCase() === method)
}

/** False for a user's own exception, and for a failure that must not be repeated. */
export function isResendable(error: unknown): error is RequestError {
  return error instanceof RequestError && !error.isFinal
}
