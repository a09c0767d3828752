import type { PreparedRequest } from '../core/options'
import { kernelOptions } from './kernel-options'
import { encodeRequest } from './request'

// These differ on every request and never change the answer.
const TRACING = /^(x-)?(request|trace|correlation|span)-?id$|^trace(parent|state)$/

/**
 * Equal for requests that must get the same answer. It holds credentials. `ignored` names headers
 * and params to leave out. A request that cannot be compared has no key.
 */
export function requestKey(request: PreparedRequest, ignored: readonly string[] = []) {
  const params = { ...request.params }
  ignored.forEach((name) => delete params[name])
  try {
    const { url, headers, body } = encodeRequest({ ...request, params })
    if (typeof body === 'object') return undefined
    const lines = Object.keys(headers)
      .filter((name) => !ignored.some((other) => other.toLowerCase() === name.toLowerCase()))
      .map((name) => [name.toLowerCase(), headers[name]] as const)
      .filter((line) => !TRACING.test(line[0]))
    const decoding = [request.responseType || 'json', String(request.parseJson)]
    return JSON.stringify([
      request.method,
      url,
      lines.sort(),
      body,
      decoding,
      kernelOptions(request),
    ])
  } catch {
    // The adapter reports whatever is wrong with it.
    return undefined
  }
}
