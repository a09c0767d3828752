import { ignore, promiseOf } from '../../base/thenable'
import { RequestError, type Client, type PreparedRequest } from '../../kit'
import { expire, final, promptForLogin } from './expiry'
import type { Settings } from './options'
import { announceToken, replaceToken, type Renewal, type TokenSource } from './session'
import { isSameToken } from './tokens'
import { tryWay, type Step } from './way'

interface Reason {
  /** The call that needs the token, if there is one. */
  first?: PreparedRequest
  /** The token has run out by `expiresAt`. No server has rejected it, so the phone may be offline. */
  isByClock?: boolean
}

/**
 * Renews the current session's token: by `refresh` if there is a token, and else or then by `login`.
 * Their calls go through children of `parent`.
 */
export function startRenewal<Token>(
  settings: Settings<Token>,
  source: TokenSource<Token>,
  parent: Client,
  { first, isByClock }: Reason,
): Renewal<Token> {
  type Result = Awaited<Renewal<Token>['result']>

  const { login, refresh } = settings
  const { state } = source
  const { session } = state
  const { signal, token: rejectedToken } = session
  let resolve: (result: Result) => void = ignore
  let reject: (error: unknown) => void = ignore
  const result = new Promise<Result>((resolveResult, rejectResult) => {
    resolve = resolveResult
    reject = rejectResult
  })
  const requests = new Set(first && [first])
  const renewal: Renewal<Token> = { rejectedToken, isRunning: true, result, requests }
  const context = { settings, source, session, renewal, parent, accept }

  function tryRefresh(): Step<Token> {
    if (!refresh || rejectedToken === undefined || isSameToken(rejectedToken, state.revokedToken))
      return tryLogin()
    return tryWay(
      context,
      'refresh',
      (client) => refresh(client, rejectedToken),
      ({ error, transientError }) => {
        if (transientError) fail(transientError)
        state.revokedToken = rejectedToken
        return tryLogin(error)
      },
    )
  }

  function tryLogin(refreshError?: unknown): Step<Token> {
    if (!login) return giveUp(refreshError)
    // A token that has only run out stays, so that the next launch still knows its user's cache.
    if (!isByClock) replaceToken(source)
    return tryWay(context, 'login', login, ({ error, transientError, hasCalled }) => {
      finish()
      settings.onFailure?.(error)
      // `wx.login` fails like this without a network, which is no reason to end the session. The old
      // token is sent instead, and the server decides.
      if (isByClock && !hasCalled && !(error instanceof RequestError)) {
        session.loginFailedAt = Date.now()
        return { token: rejectedToken, cause: error }
      }
      return settings.asksUser && !transientError ? giveUp(error) : fail(error)
    })
  }

  function accept(token: Token): Result {
    replaceToken(source, token)
    finish()
    return { token }
  }

  function fail(error: unknown): never {
    finish()
    throw error instanceof RequestError ? final(error) : error
  }

  /** A guest's session goes on, and each waiting call decides whether to ask for a login. */
  function giveUp(cause: unknown): Result {
    finish()
    if (!signal.isGuest) {
      expire(source)
      if (renewal.mayPrompt) promptForLogin(settings, source)
    }
    return { cause }
  }

  /** Lets the waiting calls go, since a `login` that waits for its user may never end. */
  function abandon(): void {
    resolve({})
  }

  function finish(): void {
    renewal.isRunning = false
    signal.removeEventListener('abort', abandon)
    if (!isSameToken(session.token, rejectedToken)) announceToken(state)
  }

  // Before any of the app's functions runs, since that may make a call itself.
  session.renewal = renewal
  renewal.mayPrompt = !!first && first.auth !== 'quiet'
  signal.addEventListener('abort', abandon)
  promiseOf(tryRefresh).then(resolve, reject)
  // Also for an exception from the app's `token`.
  result.catch(finish)
  return renewal
}
