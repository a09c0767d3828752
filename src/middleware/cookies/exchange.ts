import {
  hasSessionEnded,
  aroundAttempt,
  type Send,
  type Context,
  type HttpResponse,
  type Next,
  type PreparedRequest,
} from '../../kit'
import type { Location } from '../shared/origin'
import { isResendable } from '../shared/resendable'
import { addToHeader } from './header'
import { isLive, type Cookie, type Jar } from './jar'
import { setCookieLines } from './lines'
import { readCookies } from './read'

interface Exchange {
  jar: Jar
  location: Location
  /** The jar has been cleared since the call was made. */
  isCleared(this: void): boolean
  save(this: void): void
}

/** Runs the inner layers with the jar's cookies, and puts the cookies that come back in the jar. */
export function exchangeCookies(exchange: Exchange, ctx: Context, next: Next): Promise<void> {
  const { jar, location, isCleared, save } = exchange
  const { request } = ctx
  const { version } = jar
  const sent = jar.select(location)
  const addedPairs = addToHeader(request, sent)
  let session = request.sessionSignal
  let collectedLines = ''

  /** The layer sees a response at the adapter, and again after the inner layers. */
  function collect(response?: HttpResponse): void {
    const lines = response ? setCookieLines(response).join('\n') : ''
    if (!response || !lines || lines === collectedLines || isCleared()) return
    collectedLines = lines
    const received = readCookies(response, location)
    const accepted = hasSessionEnded(session) ? received.filter(removesSentCookie) : received
    accepted.forEach(jar.put)
    if (accepted.length) save()
  }

  function collectFromError(error: unknown): never {
    // A final error, such as a failed login's, holds the response of another request.
    if (isResendable(error)) collect(error.response)
    throw error
  }

  /** The response to a logout may come after the session's end. It may not touch a newer cookie. */
  function removesSentCookie(cookie: Cookie): boolean {
    const isSame = ({ name, domain, path }: Cookie) =>
      name === cookie.name && domain === cookie.domain && path === cookie.path
    const current = jar.list().find(isSame)
    return !isLive(cookie) && !!current && sent.indexOf(current) >= 0
  }

  /** An inner layer may send the request again, after a response or a login has changed the jar. */
  function attempt(final: PreparedRequest, send: Send): Promise<HttpResponse> {
    session = final.sessionSignal
    collectedLines = ''
    const wasCleared = isCleared()
    if (jar.version !== version)
      addToHeader(final, wasCleared ? [] : jar.select(location), addedPairs)
    return Promise.resolve(send(final) as HttpResponse).then((response) => {
      collect(response)
      return response
    }, collectFromError)
  }

  aroundAttempt(request, 'inside', attempt)
  return next().then(() => collect(ctx.response), collectFromError)
}
