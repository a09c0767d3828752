import type { PreparedRequest } from '../core/options'

const SDK_OPTIONS = new Set(
  (
    'baseURL path pathParams params paramsSerializer method headers data timeout responseType ' +
    'parseJson validateStatus signal getNativeRequestInstance getWxInstance onProgress adapter ' +
    'transfer receiver unwrap auth retry resume dedupe latest cookies validate schema mock rewriteType'
  ).split(' '),
)

/** The options that the SDK does not know. They belong to the kernel. */
export function kernelOptions(request: PreparedRequest): Record<string, unknown> {
  const options: Record<string, unknown> = {}
  for (const key in request) {
    if (SDK_OPTIONS.has(key)) continue
    const value = request[key as keyof PreparedRequest]
    // The cache middleware and fetch share this name. Only fetch takes a string.
    if (key !== 'cache' || typeof value === 'string') options[key] = value
  }
  return options
}
