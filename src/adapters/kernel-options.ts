import { CORE_OPTIONS, isClaimedBy, MIDDLEWARE_FIELDS, type PreparedRequest } from '../core/options'

/**
 * Version 0.1 kept these from kernels and cache keys even on a client without their middleware,
 * and programs and stored caches depend on that. Do not add to the list: middleware claims its own.
 */
export const RESERVED_OPTIONS: readonly string[] = [
  'auth',
  'cache',
  'cookies',
  'dedupe',
  'latest',
  'mock',
  'resume',
  'retry',
  'rewriteType',
  'schema',
  'validate',
]

// What the adapters read themselves.
const ADAPTER_OPTIONS = [
  'arrayFormat',
  'getNativeRequestInstance',
  'getWxInstance',
  'onProgress',
  'receiver',
]
// An adapter of the app's own gets the last two, and may pass its request on to one of ours.
const NEVER_FOR_A_KERNEL = ADAPTER_OPTIONS.concat(
  RESERVED_OPTIONS,
  MIDDLEWARE_FIELDS,
  'url',
  'header',
)

/** The options that neither the SDK nor a middleware has claimed. They belong to the kernel. */
export function kernelOptions(request: PreparedRequest): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const name in request) {
    if (CORE_OPTIONS.has(name)) continue
    const value = request[name as keyof PreparedRequest]
    const isClaimed = NEVER_FOR_A_KERNEL.indexOf(name) >= 0 || isClaimedBy(request, name)
    // fetch has a `cache` option of its own, whose values are strings.
    const isFetchMode = name === 'cache' && typeof value === 'string'
    if (!isClaimed || isFetchMode) options[name] = value
  }
  return options
}
