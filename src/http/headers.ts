import type { HeaderValues } from '../core/options'

/** The spelling under which `headers` holds `name`, if it does. */
export function findHeader(headers: HeaderValues, name: string): string | undefined {
  for (const key in headers) {
    if (key.length === name.length && key.toLowerCase() === name.toLowerCase()) return key
  }
  return undefined
}

/** Lower-cases the names, and joins a repeated header as WeChat does. */
export function normalizeHeaders(raw: unknown): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in raw as object) {
    const value = (raw as Record<string, unknown>)[name]
    headers[name.toLowerCase()] = Array.isArray(value) ? value.join(', ') : String(value)
  }
  return headers
}
