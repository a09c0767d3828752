import { ignore } from '../../base/thenable'
import { RequestError, type Client, type PreparedRequest } from '../../kit'
import { expire, final, promptForLogin } from './expiry'
import type { Settings } from './options'
import { createRenewalClient, isTransient, watchLastCall } from './renewal-client'
import { announceToken, hasEnded, replaceToken, type Renewal, type TokenSource } from './session'
import { checkToken, isBlank, isSameToken, withTimeout } from './tokens'
import { updateToken } from './update'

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
  const requests = new Set(first && [first])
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
    // A token that has only run out stays, so that the next launch still knows its user's cache.
    if (!isByClock) replaceToken(source)
    return tryWay('login', login, (error, transientError, hasCalled) => {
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

  function tryWay(
    way: 'login' | 'refresh',
    getToken: (client: Client) => unknown,
    onFailure: (
      error: unknown,
      transientError: RequestError | undefined,
      hasCalled?: boolean,
    ) => Step,
  ): Step {
    const client = createRenewalClient(parent, source, way, renewal)
    const lastCall = watchLastCall(client, settings, way)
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

    const isReplaced = () => session.token !== undefined && !isSameToken(session.token, tokenBefore)
    const unlessEnded = (step: () => Step) =>
      source.syncAfterRenewal(() => (hasEnded(session) ? {} : step()), session, returned)

    function onToken(token: Token): Step {
      if (way === 'login' && session.wasSet) session.firstToken = session.wasSet = undefined
      return accept(token)
    }

    function onError(error: unknown): Step {
      // The app has passed a token to `update` meanwhile, or an earlier `refresh` has answered late.
      if (isReplaced()) return accept(session.token as Token)
      const transientError = [lastCall.error, error].find(isTransient)
      const { lateRefresh } = session
      if (transientError || !lateRefresh) return onFailure(error, transientError, lastCall.wasMade)
      // That `refresh` has used up the refresh token, so its answer is the only one that can be good.
      session.lateRefresh = undefined
      const goOn = () => unlessEnded(() => onError(error))
      return withTimeout(settings.timeout, () => lateRefresh).then(goOn, goOn)
    }

    /** A refresh token may work only once, so its answer is still wanted when nobody waits any more. */
    function keepLateAnswer(): void {
      const take = (token: Token) => hasEnded(session) || isReplaced() || updateToken(source, token)
      session.lateRefresh = getting.then(take, ignore)
    }

    let getting!: Promise<Token>
    const start = () => (getting = new Promise((onValue) => onValue(getToken(client))).then(check))
    return withTimeout(
      settings.timeout,
      start,
      way === 'refresh' ? keepLateAnswer : undefined,
    ).then(
      (token) => unlessEnded(() => onToken(token)),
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
  renewal.mayPrompt = !!first && first.auth !== 'quiet'
  signal.addEventListener('abort', abandon)
  new Promise<Result>((begin) => begin(tryRefresh())).then(resolve, reject)
  // Also for an exception from the app's `token`.
  result.catch(finish)
  return renewal
}
