// Tokens that were renewed without `refresh` or `login`: by the app, or by the server.

import { andThen } from '../../base/thenable'
import type { HttpResponse } from '../../kit'
import type { Settings } from './options'
import { announceToken, replaceToken, statusOf, type Session, type TokenSource } from './session'
import { checkToken, isBlank, isSameToken } from './tokens'

/** Gives the current session a new token. */
export function updateToken<Token>(source: TokenSource<Token>, token: Token): unknown {
  const { state } = source
  const { session } = state
  if (JSON.stringify(token) === JSON.stringify(session.token)) return undefined
  const saving = replaceToken(source, token)
  // It counts as a renewal, so that a late rejection of the old token is replayed with this one.
  if (!session.renewal?.isRunning) {
    const result = Promise.resolve({ token })
    session.renewal = { isRunning: false, result, requests: new Set() }
  }
  announceToken(state)
  return saving
}

/** Runs `extractToken` on the response to a request of `session` that carried the token `sent`. */
export function extractNewToken<Token>(
  { extractToken, takesObjects }: Settings<Token>,
  source: TokenSource<Token>,
  session: Session<Token>,
  response: HttpResponse,
  sent: Token | undefined,
): unknown {
  if (!extractToken || sent === undefined) return undefined
  // A slow response must not bring back a token that is older than the current one.
  const isCurrent = () => statusOf(session) === 'active' && isSameToken(sent, session.token)

  function take(token: Token | null | undefined): void {
    if (isBlank(token) || !isCurrent()) return
    updateToken(source, checkToken(token, takesObjects, 'extractToken must return'))
  }
  return source.sync(() => isCurrent() && andThen(extractToken(response, sent), take))
}
