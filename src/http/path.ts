import type { PreparedRequest } from '../core/options'

const ABSOLUTE = /^([a-z][a-z\d+.-]*:)?\/\//i
const PARAMETER = /(\/):([a-z_]\w*)|\{([\w-]+)\}|[?#].*/gi

/**
 * Joins `baseURL` and `path`, and fills in the path parameters. A parameter with no usable value
 * is reported to `onBadParameter`, and otherwise stays as written.
 */
export function resolvePath(
  { baseURL, path, pathParams }: PreparedRequest,
  onBadParameter?: (name: string) => void,
): string {
  let url = typeof path === 'string' ? path : ''
  if (/[:{]/.test(url)) {
    url = url.replace(PARAMETER, (written, slash = '', colonName?: string, braceName?: string) => {
      const name = colonName || braceName
      if (!name) return written
      const value = pathParams?.[name]
      // Escaping cannot help '', '.' and '..': servers read them as steps to another route.
      if (/^[sn]/.test(typeof value) && !/^\.{0,2}$/.test(`${value}`))
        return slash + escapeText(value)
      onBadParameter?.(name)
      return written
    })
  }
  if (!baseURL || ABSOLUTE.test(url)) return url
  return url ? baseURL.replace(/\/*$/, '/') + url.replace(/^\//, '') : baseURL
}

/** Percent-encodes a value. Half of an emoji, as `slice` leaves it, becomes U+FFFD and no error. */
export function escapeText(value: unknown): string {
  return encodeURIComponent(
    String(value).replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (unit) =>
      unit[1] ? unit : '\ufffd',
    ),
  )
}
