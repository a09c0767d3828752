import type { HeaderValues } from '../core/options'

/** Replaces a header under any spelling. An empty value only removes it, unless `keepsEmpty`. */
export function setHeader(
  headers: HeaderValues,
  name: string,
  value: HeaderValues[string],
  keepsEmpty?: boolean,
): void {
  for (const other in headers) if (other.toLowerCase() === name.toLowerCase()) delete headers[other]
  // As text, a value cannot become the prototype through a `__proto__` name.
  if (value != null) headers[name] = `${value}`
  else if (keepsEmpty) headers[name] = undefined
}

/** Lower-cases the names, and joins a repeated header as WeChat does. */
export function normalizeHeaders(raw: unknown): Record<string, string> {
  const headers: Record<string, string> = {}
  for (const name in raw as object) {
    const value = (raw as Record<string, string | string[]>)[name]
    headers[name.toLowerCase()] = Array.isArray(value) ? value.join(', ') : `${value}`
  }
  return headers
}
