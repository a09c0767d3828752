import { setHeader } from '../http/headers'
import { copy, copyInto } from './copy'
import { configError } from './error'
import type { HeaderValues, PreparedRequest } from './options'

type Fields = Record<string, unknown>

/**
 * Later layers win. The result shares no headers, params or body with any of them. It keeps a
 * `null` header only for `isDefaults`, where it has yet to remove a global one.
 */
export function mergeOptions(layers: (object | undefined)[], isDefaults?: boolean) {
  const headers: HeaderValues = {}
  const merged: Fields = { headers }
  for (const layer of layers as Fields[]) {
    for (const key in layer) {
      const value = layer[key]
      const isHeaders = key === 'headers' || key === 'header'
      const isParams = key === 'params' || key === 'pathParams'
      // A string, a Map or URLSearchParams would be garbled or lost without a word.
      if (
        (isHeaders || isParams) &&
        value &&
        Object.prototype.toString.call(value) !== '[object Object]'
      )
        throw configError(`${key} must be a plain object`)
      if (isHeaders) {
        for (const name in value as Fields)
          setHeader(headers, name, (value as HeaderValues)[name], isDefaults)
      } else if (isParams) {
        if (value) merged[key] = copyInto((merged[key] || {}) as Fields, value)
      } else if (value !== undefined && key !== '__proto__') {
        merged[key === 'url' ? 'path' : key] = key === 'data' ? copy(value) : value
      }
    }
  }
  return merged as Partial<PreparedRequest>
}

export function prepareRequest(layers: (object | undefined)[]): PreparedRequest {
  const request = mergeOptions(layers)
  request.method = `${request.method || 'GET'}`.toUpperCase()
  request.path = `${request.path || ''}`
  return request as PreparedRequest
}
