import { ignore } from '../../base/thenable'
import { RequestError, type Client, type PreparedRequest } from '../../kit'
import { expire, final, promptForLogin } from './expiry'
import type { Settings } from './options'
import { createRenewalClient, isTransient, watchLastCall } from './renewal-client'
import { announceToken, hasEnded, replaceToken, type Renewal, type TokenSource } from './session'
import { checkToken, isBlank, isSameToken, withTimeout } from './tokens'

/**
 * Renews the current session's token for the call `first`: by `refresh` if there is a token, and
 * else or then by `login`. Their calls go through children of `parent`.
 */
export function startRenewal<Token>(
  settings: Settings<Token>,
  source: TokenSource<Token>,
  parent: Client,
  first: PreparedRequest,
): Renewal<Token> {
  type Result = Awaited<Renewal<Token>['result']>
  type Step = Result | Promise<Result>

  const { login, refresh, takesObjects } = settings
  const { state } = source
  const { session } = state
  const { signal, token: rejectedToken } = session
  let resolve: (result: Result) => void = ignore
  let reject: (error: unknown) => void = ignore
  const result = new Promise<Result>((resolveResult, rejectResult) => {
    resolve = resolveResult
    reject = rejectResult
  })
  const requests = new Set([first])
  const renewal: Renewal<Token> = { rejectedToken, isRunning: true, result, requests }

  function tryRefresh(): Step {
    if (!refresh || rejectedToken === undefined || isSameToken(rejectedToken, state.revokedToken))
      return tryLogin()
    return tryWay(
      'refresh',
      (client) => refresh(client, rejectedToken),
      (error, transientError) => {
        if (transientError) fail(transientError)
        state.revokedToken = rejectedToken
        return tryLogin(error)
      },
    )
  }

  function tryLogin(refreshError?: unknown): Step {
    if (!login) return giveUp(refreshError)
    replaceToken(source)
    return tryWay('login', login, (error, transientError) => {
      finish()
      settings.onFailure?.(error)
      return settings.asksUser && !transientError ? giveUp(error) : fail(error)
    })
  }

  function tryWay(
    way: 'login' | 'refresh',
    getToken: (client: Client) => unknown,
    onFailure: (error: unknown, transientError?: RequestError) => Step,
  ): Step {
    const client = createRenewalClient(parent, source, way, renewal)
    const lastCall = watchLastCall(client, settings)
    const tokenBefore = session.token
    let returned: Token | undefined

    function check(value: unknown): Token {
      returned = value as Token | undefined
      if (isBlank(returned)) {
        // Behind an interceptor that hides errors, a lost request leaves the function with nothing.
        if (isTransient(lastCall.error)) throw lastCall.error
        // With nobody to ask, a `login` that gives nothing is a mistake, which is reported below.
        if (way === 'refresh' || settings.asksUser)
          throw lastCall.rejection || new RequestError('AUTH', `auth: ${way} returned no token`)
      } else if (lastCall.rejection) throw lastCall.rejection
      return checkToken(returned, takesObjects, `${way} must return`)
    }

    function onError(error: unknown): Step {
      // The app has renewed the token itself meanwhile, and has passed it to `update`.
      if (session.token !== undefined && !isSameToken(session.token, tokenBefore))
        return accept(session.token)
      return onFailure(error, [lastCall.error, error].find(isTransient))
    }

    const unlessEnded = (step: () => Step) =>
      source.syncAfterRenewal(() => (hasEnded(session) ? {} : step()), session, returned)

    return withTimeout(settings.timeout, () => getToken(client))
      .then(check)
      .then(
        (token) => unlessEnded(() => accept(token)),
        (error: unknown) => unlessEnded(() => onError(error)),
      )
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
  renewal.mayPrompt = first.auth !== 'quiet'
  signal.addEventListener('abort', abandon)
  new Promise<Result>((begin) => begin(tryRefresh())).then(resolve, reject)
  // Also for an exception from the app's `token`.
  result.catch(finish)
  return renewal
}
