import { findHeader } from '../http/headers'
import { copy, copyInto } from './copy'
import type { HeaderValues, PreparedRequest } from './options'

type Layer = object | undefined

/** Later layers win. The result shares no headers, params or body with any of them. */
export function mergeOptions(layers: Layer[]) {
  const headers: HeaderValues = {}
  const merged: Record<string, unknown> = { headers }
  for (const layer of layers as Record<string, unknown>[]) {
    for (const key in layer) {
      const value = layer[key]
      if (value === undefined || key === '__proto__') continue
      if (key === 'headers' || key === 'header') mergeHeaders(headers, value as HeaderValues)
      else if (key === 'params' || key === 'pathParams')
        merged[key] = value && copyInto((merged[key] || {}) as Record<string, unknown>, value)
      else merged[key === 'url' ? 'path' : key] = key === 'data' ? copy(value) : value
    }
  }
  return merged as Partial<PreparedRequest> & { headers: HeaderValues }
}

export function prepareRequest(layers: Layer[]): PreparedRequest {
  const request = mergeOptions(layers)
  const { headers } = request
  // Only now: a client's defaults keep their nulls, which remove global headers on each call.
  for (const name in headers) if (headers[name] == null) delete headers[name]
  request.method = String(request.method || 'GET').toUpperCase()
  request.path ??= ''
  return request as PreparedRequest
}

function mergeHeaders(target: HeaderValues, source: HeaderValues): void {
  for (const name in source) {
    const earlier = findHeader(target, name)
    if (earlier) delete target[earlier]
    if (name !== '__proto__') target[name] = source[name]
  }
}
