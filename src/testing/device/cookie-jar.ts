import type { URL } from 'node:url'
import setCookieParser from 'set-cookie-parser'

interface Cookie {
  pair: string
  domain: string
  subdomains: boolean
  path: string
  secure: boolean
  expiresAt: number
}

/** The jar of the hosts that keep cookies by themselves. */
export class CookieJar {
  private readonly cookies = new Map<string, Cookie>()

  store(url: URL, lines: string[]): void {
    for (const parsed of setCookieParser.parse(lines, { decodeValues: false })) {
      const { name, value, maxAge, expires } = parsed
      const cookie = {
        pair: `${name}=${value}`,
        domain: parsed.domain?.replace(/^\./, '').toLowerCase() ?? url.hostname,
        subdomains: parsed.domain !== undefined,
        path: parsed.path ?? (url.pathname.replace(/\/[^/]*$/, '') || '/'),
        secure: parsed.secure ?? false,
        expiresAt: maxAge === undefined ? Number(expires ?? Infinity) : Date.now() + maxAge * 1000,
      }
      if (inDomain(cookie, url)) this.cookies.set([name, cookie.domain, cookie.path].join(), cookie)
    }
  }

  /** The value of the Cookie header for this URL, empty when no cookie applies. */
  headerFor(url: URL): string {
    return [...this.cookies.values()]
      .filter((cookie) => inDomain(cookie, url) && onPath(cookie, url))
      .filter(({ secure }) => !secure || url.protocol === 'https:')
      .filter(({ expiresAt }) => expiresAt > Date.now())
      .map(({ pair }) => pair)
      .join('; ')
  }
}

function inDomain({ domain, subdomains }: Cookie, { hostname }: URL): boolean {
  return hostname === domain || (subdomains && hostname.endsWith(`.${domain}`))
}

function onPath({ path }: Cookie, { pathname }: URL): boolean {
  return pathname === path || pathname.startsWith(path.endsWith('/') ? path : `${path}/`)
}
