import { borrowBody, passBody, detachBody } from './body'
import { copy } from '../base/copy'
import { isPlainObject, kindOf, setField, type Fields } from '../base/plain-object'
import { configError } from './error'
import type { HeaderValues, PreparedRequest } from './options'

/** Options from one source, such as a client's defaults or a call. Later layers win. */
export type OptionLayers = (object | undefined)[]

/** The result keeps a header that is `null` or `undefined`, so that it can still remove a default. */
export function mergeDefaults(layers: OptionLayers): Partial<PreparedRequest> {
  const defaults = merge(layers, {}, true)
  if (defaults.data) defaults.data = copy(defaults.data)
  return defaults
}

/** The result shares no headers or params with a layer. For its body, see body.ts. */
export function prepareRequest(layers: OptionLayers, target: Fields = {}): PreparedRequest {
  const request = merge(layers, target, false)
  request.method = optionText(request.method || 'GET', 'method').toUpperCase()
  request.path = optionText(request.path || '', 'path')
  return request as PreparedRequest
}

/** A request that no later change to `request` can reach. Cheaper than preparing it again. */
export function copyRequest(request: PreparedRequest): PreparedRequest {
  const saved = copyOptions(request, {})
  saved.headers = { ...request.headers }
  if (request.params) saved.params = mergeFields({}, toFields(request.params, 'params'))
  if (request.pathParams) saved.pathParams = { ...request.pathParams }
  if (isPlainObject(request.meta)) saved.meta = { ...request.meta }
  detachBody(borrowBody(saved))
  return saved as unknown as PreparedRequest
}

/** `Object.assign`, but it does not read the body, which would copy it. */
export function copyOptions(request: PreparedRequest, target: Fields): Fields {
  for (const name in request) {
    if (name === 'data') passBody(request, target)
    else target[name] = request[name as keyof PreparedRequest]
  }
  return target
}

function merge(
  layers: OptionLayers,
  merged: Fields,
  keepsEmptyHeaders: boolean,
): Partial<PreparedRequest> {
  const headers: HeaderValues = (merged.headers = {})
  for (const layer of layers as Fields[]) {
    for (const name in layer) {
      switch (name) {
        case 'data':
          passBody(layer, merged)
          break
        case 'headers':
        case 'header':
          if (layer[name]) mergeHeaders(headers, toFields(layer[name], name), keepsEmptyHeaders)
          break
        case 'params':
        case 'pathParams':
          if (layer[name])
            merged[name] = mergeFields((merged[name] || {}) as Fields, toFields(layer[name], name))
          break
        case 'meta':
          if (layer.meta !== undefined) merged.meta = mergeMeta(merged.meta, layer.meta)
          break
        case 'url':
          if (layer.url !== undefined) merged.path = layer.url
          break
        case '__proto__':
          break
        default:
          if (layer[name] !== undefined) merged[name] = layer[name]
      }
    }
  }
  return merged
}

/** A wrapped function may have a `meta` of its own, of any kind. */
function mergeMeta(below: unknown, above: unknown): unknown {
  return isPlainObject(above) ? { ...(below as Fields), ...above } : above
}

function mergeHeaders(target: HeaderValues, source: Fields, keepsEmpty: boolean): void {
  for (const name in source) {
    const value = source[name]
    if (name === '__proto__') continue
    removeHeader(target, name)
    // Middleware can rely on text. Any other kind of value is checked by the encoder.
    if (typeof value === 'string') target[name] = value
    else if (typeof value === 'number' || typeof value === 'boolean') target[name] = `${value}`
    else if (value != null) target[name] = copy(value) as string
    else if (keepsEmpty) target[name] = undefined
  }
}

/** Removes a header under any spelling. */
export function removeHeader(headers: HeaderValues, name: string): void {
  for (const other in headers)
    if (other.length === name.length && other.toLowerCase() === name.toLowerCase())
      delete headers[other]
}

function mergeFields(target: Fields, source: Fields): Fields {
  for (const name of Object.keys(source)) {
    const value = source[name]
    setField(target, name, typeof value === 'object' ? copy(value) : value)
  }
  return target
}

/** A string, a Map or URLSearchParams would be garbled or lost with no error. */
function toFields(value: { toJSON?: unknown }, option: string): Fields {
  const fields = typeof value.toJSON === 'function' ? (value as Date).toJSON() : value
  if (isPlainObject(fields) || kindOf(fields) === 'Object') return fields as Fields
  throw configError(`${option} must be a plain object`)
}

/** Takes any value with a `toString` of its own, such as a number or a `URL`. */
function optionText(value: unknown, option: string): string {
  if (typeof value === 'string') return value
  if (typeof value === 'function' || isPlainObject(value) || String(value) === '[object Object]')
    throw configError(`${option} must be a string`)
  return String(value)
}
