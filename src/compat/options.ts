// A call's options on their way to the client, and from there to the host. The host gets them as the
// app wrote them, plus what the client has added, so the host still does all the encoding.

import { kernelOptions } from '../adapters/kernel-options'
import { copy } from '../base/copy'
import { isPlainObject, type Fields } from '../base/plain-object'
import { resolveURL } from '../core/address'
import { configError } from '../core/error'
import { prepareRequest, removeHeader } from '../core/merge'
import { CORE_OPTIONS, type HeaderValues, type PreparedRequest } from '../core/options'
import { encodeHeaders } from '../http/headers'
import { assembleURL } from '../http/url'
import { CALLBACK_NAMES } from './callbacks'
import { headerOption, type HostApi } from './dialect'

// The client's other options, such as `params`, mean nothing to a host. An old call may have them
// all the same, and they must not begin to change its request.
const CORE_FLAGS = ['timeout', 'signal', 'meta', 'background', 'isolate']
const NOT_FOR_THE_CLIENT = ['url', 'header', ...CALLBACK_NAMES]
// With these, the caller would get something else than the host's own result.
const UNSUPPORTED_FLAGS = ['cache', 'dedupe', 'schema']
const HOST_TIMEOUT = 60000

/** The host would have read these at the call. The client takes care of `data` itself. */
export function detachFromCaller(api: HostApi, options: Fields): Fields {
  const written = { ...options }
  for (const name of [headerOption(api), 'formData'])
    if (written[name]) written[name] = copy(written[name])
  return written
}

export function toClientOptions(api: HostApi, written: Fields): Fields {
  checkOptions(api, written)
  const options: Fields = {}
  for (const name of Object.keys(written)) {
    const isPassed = CORE_OPTIONS.has(name)
      ? CORE_FLAGS.indexOf(name) >= 0
      : NOT_FOR_THE_CLIENT.indexOf(name) < 0
    if (isPassed) options[name] = written[name]
  }
  return {
    ...options,
    ...describeCall(api, written),
    path: written.url,
    [headerOption(api)]: written[headerOption(api)],
    unwrap: false,
    cache: false,
    dedupe: false,
    validate: false,
  }
}

function checkOptions({ name }: HostApi, written: Fields): void {
  if (!written.url || typeof written.url !== 'string')
    throw configError(`${name}: url must be a string that is not empty`)
  // A `cache` that is a string is fetch's option, which Taro takes on H5.
  const flag = UNSUPPORTED_FLAGS.find(
    (one) => written[one] && !(one === 'cache' && typeof written[one] === 'string'),
  )
  if (flag) throw configError(`${name}: compat has no ${flag}; make this call with the client`)
}

/** What middleware needs to know about the call, in the client's words. */
function describeCall({ name }: HostApi, written: Fields): Fields {
  // An upload's `data` starts empty, so it has only what middleware adds and no default.
  if (name === 'uploadFile')
    return { transfer: 'upload', method: 'POST', responseType: 'json', data: {} }
  if (name === 'downloadFile') return { transfer: 'download', method: 'GET', responseType: 'json' }
  const { method, data, enableChunked } = written
  const call = { method: method || 'GET', data, responseType: responseTypeOf(written) }
  // The body of a chunked response goes to the task's listeners, and no middleware can read it.
  return enableChunked ? { ...call, envelope: false } : call
}

function responseTypeOf({ dataType, responseType }: Fields): PreparedRequest['responseType'] {
  if (responseType === 'arraybuffer' || dataType === 'arraybuffer') return 'arraybuffer'
  return !dataType || dataType === 'json' || dataType === 'JSON' ? 'json' : 'text'
}

export function toHostOptions(api: HostApi, request: PreparedRequest, written: Fields): Fields {
  const options: Fields = { ...written, ...kernelOptions(request), url: urlOf(api, request) }
  const { data, method, timeout } = request
  const headers = headersOf(api, request, written)

  if (headers) options[headerOption(api)] = headers
  // A client's timeout is meant for short responses, and must not cut a file sooner than the host would.
  const wouldCutFile =
    api.name !== 'request' && !written.timeout && !(Number(timeout) > HOST_TIMEOUT)
  if (timeout && !wouldCutFile) options.timeout = timeout
  if (api.name === 'request') {
    if (data !== undefined) options.data = data
    if (method !== prepareRequest([{ method: written.method }]).method) options.method = method
  }
  // Middleware may put a token into `data`, which is a form field for an upload. It replaces
  // the token that the page has read itself, because that one is old after a renewal.
  if (api.name === 'uploadFile' && isPlainObject(data) && Object.keys(data).length)
    options.formData = { ...(options.formData as Fields), ...data }
  return options
}

/** The URL as it was written, after the base URL and with the client's `params`. */
function urlOf({ name }: HostApi, request: PreparedRequest): string {
  const url = resolveURL(request)
  // Only middleware gives a download `data`, and it joins the query.
  const data = name === 'downloadFile' ? request.data : undefined
  if (!request.params && !data) return url
  return assembleURL({ ...request, baseURL: '', path: url, pathParams: undefined, data })
}

/** The headers as they were written, with the client's changes. Nothing if there are none. */
function headersOf(api: HostApi, request: PreparedRequest, written: Fields): Fields | undefined {
  const own = written[headerOption(api)] as HeaderValues | undefined
  const atFirst = prepareRequest([{ headers: own }]).headers
  const changes: HeaderValues = {}
  for (const name in { ...atFirst, ...request.headers }) {
    const value = request.headers[name]
    // Compared as JSON, because the client has a copy of a value that is a list or an object.
    if (JSON.stringify(value) !== JSON.stringify(atFirst[name])) changes[name] = value
  }
  // A client's default type would replace the one that holds the multipart boundary.
  if (api.name !== 'request') removeHeader(changes, 'content-type')

  const headers = { ...own }
  for (const name in changes) removeHeader(headers, name)
  Object.assign(headers, encodeHeaders({ ...request, headers: changes }))
  return own || Object.keys(headers).length ? headers : undefined
}
