import { onAbort } from '../../base/abort'
import type { Fields } from '../../base/plain-object'
import { createClient, type Caller } from '../../core/client'
import { assertFunction, configError } from '../../core/error'
import { isClaimedBy, MIDDLEWARE_FIELDS, type PreparedRequest } from '../../core/options'
import { isThenable } from '../../base/thenable'
import type { Call, CallOptions } from '../../core/calls'
import type { NoInfer } from '../../base/no-infer'
import type { Client } from '../../core/types'
import { RESERVED_OPTIONS } from '../kernel-options'

/** `original` holds the options of a direct call, as its caller spelled them. */
type WrappedRequest = PreparedRequest & { original?: Fields }

// The SDK sets these for itself. A caller who writes one may mean something else, such as a colour.
const SHARED_NAMES = ['signal', 'claimed', 'isolate', 'background']
// A library such as axios would read `adapter` as its own option.
const INTERNAL_OPTIONS = SHARED_NAMES.concat('adapter', 'dedupe', 'callScope', MIDDLEWARE_FIELDS)

/**
 * Gives a request function of your own middleware, interceptors, shortcuts and abort. It may take
 * `(options)` or `(url, options)`; the number of parameters that it declares tells which.
 *
 * @example
 * ```ts
 * const request = wrapper(oldRequest).use(retry())
 * request({ url: '/me' }) // as before
 * request.get('/me')
 * ```
 */
export function wrapper<Options extends object, Response>(
  fn: (options: Options) => Response | Promise<Response>,
  defaults?: NoInfer<CallOptions<Options>>,
): Client<Options, Response>
export function wrapper<Options extends object, Response>(
  fn: (url: string, options: Options) => Response | Promise<Response>,
  defaults?: NoInfer<CallOptions<Options>>,
): Client<Options, Response>
export function wrapper(fn: (...args: never[]) => unknown, defaults?: object): unknown {
  assertFunction(fn, "wrapper's argument")
  if (fn.length > 2) throw configError('wrapper takes a function of (options) or (url, options)')
  const call = fn as (...args: unknown[]) => unknown
  const takesUrl = fn.length > 1

  const client = createClient((request: WrappedRequest) => {
    const options = restoreOptionNames(request, takesUrl)
    const result = takesUrl ? call(request.path, options) : call(options)
    if (isThenable(result) && (result as Partial<Call<unknown>>).abort) {
      const release = onAbort(request.signal, () => (result as Call<unknown>).abort())
      result.then(release, release)
    }
    return result
  }, defaults)

  const send = client.request as Caller
  const request: Caller = (first, options, ...more) => {
    const original = typeof first === 'object' ? first : takesUrl ? { ...options } : undefined
    // `paths.map(request)` passes an index and the list.
    const third = typeof options === 'number' ? undefined : more[0]
    return send(first, { ...options, original }, third)
  }
  return Object.assign(client, { request })
}

/** Undoes the core's renaming and additions, so that an old call arrives as it was written. */
function restoreOptionNames({ original, ...request }: WrappedRequest, takesUrl: boolean): Fields {
  const options: Fields = { ...request, url: request.path, header: request.headers }
  for (const name in options) {
    // Version 0.1 passed the reserved options on, and an app's function may read them.
    const isPrivate = isClaimedBy(request, name) && RESERVED_OPTIONS.indexOf(name) < 0
    if (isPrivate || INTERNAL_OPTIONS.indexOf(name) >= 0) delete options[name]
  }
  if (!original) return options

  const hasHeaders = Object.keys(request.headers).length > 0
  // Keeps the spelling that the caller used. If there was none, a needed option keeps both.
  const keepWritten = (name: string, alias: string, isNeeded: boolean) => {
    const isWritten = name in original || alias in original
    if (!isWritten && isNeeded) return
    if (!(name in original)) delete options[name]
    if (!(alias in original)) delete options[alias]
  }
  keepWritten('path', 'url', !takesUrl && request.path !== '')
  // The URL is an argument of its own there, so these two are the caller's data.
  if (takesUrl)
    for (const name of ['path', 'url']) if (name in original) options[name] = original[name]
  keepWritten('headers', 'header', hasHeaders)

  const { method } = original as Partial<PreparedRequest>
  if (!method && request.method === 'GET') delete options.method
  else if (method?.toUpperCase() === request.method) options.method = method
  for (const name of SHARED_NAMES) if (original[name] !== undefined) options[name] = original[name]
  return options
}
