import type { PreparedRequest } from '../core/options'

const ABSOLUTE = /^([\w+.-]+:)?\/\//
// The last branch skips the query and the fragment.
const PARAMETER = /\/:([a-z_]\w*)|\{([\w-]+)\}|[?#].*/gi

/**
 * Joins `baseURL` and `path`, and fills in the path parameters. A parameter with no usable value
 * is reported to `onBadParameter`, and otherwise stays as written.
 */
export function resolvePath(
  request: PreparedRequest,
  onBadParameter?: (name: string) => void,
): string {
  let { path } = request
  const { baseURL } = request
  // Without a JIT, patterns are slow enough that most paths should not meet them.
  if (path.indexOf(':') >= 0 || path.indexOf('{') >= 0 || path[1] === '/') {
    path = path.replace(PARAMETER, (written, afterColon?: string, inBraces?: string) => {
      const name = afterColon || inBraces
      if (!name) return written
      const value = request.pathParams?.[name]
      // Escaping cannot help '', '.' and '..': servers read them as steps to another route.
      if (value != null && Object(value) !== value && !/^\.?\.?$/.test(`${value}`))
        return (afterColon ? '/' : '') + escapeText(value)
      if (onBadParameter) onBadParameter(name)
      return written
    })
    if (ABSOLUTE.test(path)) return path
  }
  if (!baseURL || !path) return baseURL || path
  return (
    (baseURL.endsWith('/') ? baseURL : `${baseURL}/`) + (path[0] === '/' ? path.slice(1) : path)
  )
}

export function escapeText(value: string | number): string {
  try {
    return encodeURIComponent(value)
  } catch {
    // Half of an emoji, as `slice` leaves it, becomes U+FFFD as it does in browsers.
    return Array.from(value as string, (sign) =>
      escapeText(/^[\ud800-\udfff]$/.test(sign) ? '\ufffd' : sign),
    ).join('')
  }
}
