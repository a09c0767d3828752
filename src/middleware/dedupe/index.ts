import {
  checkOptions,
  defineMiddleware,
  ordered,
  perCall,
  requestKey,
  type Context,
  type Next,
  type Middleware,
  type PreparedRequest,
} from '../../kit'
import { hasMethod, READ_METHODS } from '../shared/resendable'
import { createAttemptSharing } from './attempts'
import { createWriteSharing, type WriteIdentity } from './writes'

declare module '../../kit' {
  interface RequestOptions {
    /** `true` also shares a write, so that a double tap is sent once. A string shares only within that group. */
    dedupe?: boolean | string
  }
}

interface DedupeOptions {
  /** Headers and fields that may differ between shared calls, such as a timestamp or a signature. */
  ignore?: readonly string[]
}

/**
 * Identical reads that overlap share one native request. Each caller gets its own copy of the result.
 *
 * @example
 * ```ts
 * api.use(dedupe())
 * await Promise.all([api.get('/me'), api.get('/me')]) // one request
 * ```
 */
export function dedupe(options: DedupeOptions = {}): Middleware {
  checkOptions('dedupe', options, { ignore: 'array' })
  const shareAttempts = createAttemptSharing(keyOf)
  const shareWrite = createWriteSharing()
  const asMadeOf = perCall<{ write?: WriteIdentity['asMade'] }>(() => ({}))

  /** A request that must go out alone has no key. */
  function keyOf(request: PreparedRequest): string | undefined {
    const identity = isShareable(request) && requestKey(request, options.ignore)
    const { timeout, dedupe, isolate, cacheGeneration } = request
    return identity ? identity + [timeout, dedupe, isolate, cacheGeneration || 0].join() : undefined
  }

  function onCall(ctx: Context): void {
    const { request, client } = ctx
    const key = isWrite(request) && keyOf(request)
    if (key) asMadeOf(ctx).write = { client, key: key + describeFlags(request) }
  }

  function run(ctx: Context, next: Next): Promise<void> {
    const { request } = ctx
    if (isWrite(request) && isShareable(request))
      return shareWrite({ asMade: asMadeOf(ctx).write, key: keyOf(request) }, ctx, next)
    shareAttempts(request)
    return next()
  }

  return ordered('dedupe', defineMiddleware(['dedupe'], run, { onCall }))
}

function isWrite({ method }: PreparedRequest): boolean {
  return !hasMethod(READ_METHODS, method)
}

/** An interceptor or a layer may turn `meta` or a claimed option into a header, such as a shop's id. */
function describeFlags(request: PreparedRequest): string {
  const values = (request.claimed || []).map((name) => request[name as keyof PreparedRequest])
  // An object, such as a schema, may change between two taps.
  const simpleValues = values.map((value) => (typeof value === 'object' ? null : value))
  try {
    return JSON.stringify([request.meta, simpleValues])
  } catch {
    // A flag with a cycle, such as a page, cannot be compared.
    return ''
  }
}

function isShareable(request: PreparedRequest): boolean {
  if (request.dedupe === false || request.isolate === true || request.transfer) return false
  if (request.signal?.aborted) return false
  // A caller who asks for the native task may abort it.
  if ('getNativeRequestInstance' in request || 'getWxInstance' in request) return false
  return request.dedupe === true || hasMethod(READ_METHODS, request.method)
}
