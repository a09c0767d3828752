import { assertFunction, configError } from './error'
import type { AdapterHook, PreparedRequest } from './options'

/**
 * Runs `hook` around each attempt of a request, when every layer has had its turn. The hook may
 * answer by itself, or call `send`. It runs outside or inside all the hooks that were added before.
 *
 * @example
 * ```ts
 * aroundAttempt(ctx.request, 'inside', async (request, send) => {
 *   console.log('sending', request.path)
 *   return send(request)
 * })
 * ```
 */
export function aroundAttempt(
  request: PreparedRequest,
  side: 'outside' | 'inside',
  hook: AdapterHook,
): void {
  if (side !== 'outside' && side !== 'inside')
    throw configError("aroundAttempt: the side must be 'outside' or 'inside'")
  assertFunction(hook, "aroundAttempt's hook")
  const earlier = request.adapter
  if (!earlier) request.adapter = hook
  else request.adapter = side === 'outside' ? nest(hook, earlier) : nest(earlier, hook)
}

function nest(outer: AdapterHook, inner: AdapterHook): AdapterHook {
  return (request, send) => outer(request, (passedOn) => inner(passedOn, send))
}
