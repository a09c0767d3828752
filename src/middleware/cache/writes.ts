// A write makes the entries of its own path wrong (RFC 9111, section 4.4), and those that it names.

import { promiseOf } from '../../base/thenable'
import {
  aroundAttempt,
  RequestError,
  type Context,
  type Next,
  type PreparedRequest,
} from '../../kit'
import { barePath, isTransientError } from './policy'
import type { Change } from './readers'

/** Runs the inner layers for a write, and calls `onChange` if the server may have carried it out. */
export function followWrite(
  ctx: Context,
  next: Next,
  onChange: (change: Change) => void,
): Promise<void> {
  const { request } = ctx
  const named = typeof request.cache === 'object' ? request.cache?.invalidate : undefined
  if (named === false) return next()
  const isNamed = matchPaths(named ?? [], request)
  const ownPaths = [barePath(request)]
  const isOwn = (path: string) => ownPaths.indexOf(path) >= 0
  const report = () => onChange({ isNamed, isOwn, writer: request.callScope })
  // One of these may have been carried out, even if the server refuses a later attempt.
  let unansweredAttempts = 0

  aroundAttempt(request, 'inside', (final, send) => {
    // An inner layer may have changed the URL.
    ownPaths.push(barePath(final))
    unansweredAttempts++
    const sending = promiseOf(() => send(final))
    sending.then(
      () => unansweredAttempts--,
      (error) => wasRefused(error) && unansweredAttempts--,
    )
    return sending
  })
  return next().then(
    () => {
      if (unansweredAttempts || !ctx.response?.resolvedError) report()
    },
    (error: unknown) => {
      if (unansweredAttempts || isUnreadable(error)) report()
      throw error
    },
  )
}

/** Tests for one of the paths, with any query, and unless `exact` for the paths below them. */
export function matchPaths(
  paths: unknown,
  { pathParams }: Partial<PreparedRequest> = {},
  exact = false,
) {
  const targets = ([] as unknown[]).concat(paths).map((path) => {
    if (typeof path === 'string') return barePath({ path, pathParams })
    throw new RequestError('CONFIG', 'cache: invalidate takes a path, or a list of them')
  })
  const isBelow = (path: string, target: string) => !target || path.startsWith(`${target}/`)
  return (path: string) =>
    targets.some((target) => path === target || (!exact && isBelow(path, target)))
}

/** The server or the host has said no, so nothing has changed. A form must then keep what the user typed. */
function wasRefused(error: unknown): boolean {
  if (!(error instanceof RequestError) || isTransientError(error)) return false
  return error.code !== 'ABORT'
}

/** The server has answered, and nobody knows what. A final error is a renewal's. */
function isUnreadable(error: unknown): boolean {
  return error instanceof RequestError && !error.isFinal && /^(PARSE|VALIDATION)$/.test(error.code)
}
