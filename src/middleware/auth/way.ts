// One way to a new token: a run of the app's `refresh` or `login`, and what its outcome means.

import { ignore, promiseOf } from '../../base/thenable'
import { RequestError, type Client } from '../../kit'
import type { Settings } from './options'
import { createRenewalClient, isTransient, watchLastCall } from './renewal-client'
import { hasEnded, type Renewal, type Session, type TokenSource } from './session'
import { checkToken, isBlank, isSameToken, withTimeout } from './tokens'
import { updateToken } from './update'

type Result<Token> = Awaited<Renewal<Token>['result']>
export type Step<Token> = Result<Token> | Promise<Result<Token>>

/** The renewal that a way is a part of. */
export interface WayContext<Token> {
  settings: Settings<Token>
  source: TokenSource<Token>
  session: Session<Token>
  renewal: Renewal<Token>
  /** The way's calls go through a child of this client. */
  parent: Client
  accept(token: Token): Result<Token>
}

interface Failure {
  error: unknown
  /** Set if another try may succeed. */
  transientError?: RequestError
  /** The function has made a call with its client. */
  hasCalled?: boolean
}

/** Ends in `accept` or `onFailure`, or with no token if the session has ended meanwhile. */
export function tryWay<Token>(
  { settings, source, session, renewal, parent, accept }: WayContext<Token>,
  way: 'login' | 'refresh',
  getToken: (client: Client) => unknown,
  onFailure: (failure: Failure) => Step<Token>,
): Step<Token> {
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
    return checkToken(returned, settings.takesObjects, `${way} must return`)
  }

  const isReplaced = () => session.token !== undefined && !isSameToken(session.token, tokenBefore)
  const unlessEnded = (step: () => Step<Token>) =>
    source.syncAfterRenewal(() => (hasEnded(session) ? {} : step()), session, returned)

  function onToken(token: Token): Step<Token> {
    if (way === 'login') session.hasLoggedIn = true
    return accept(token)
  }

  function onError(error: unknown): Step<Token> {
    // The app has passed a token to `update` meanwhile, or an earlier `refresh` has answered late.
    if (isReplaced()) return accept(session.token as Token)
    const transientError = [lastCall.error, error].find(isTransient)
    const { lateRefresh } = session
    if (transientError || !lateRefresh)
      return onFailure({ error, transientError, hasCalled: lastCall.wasMade })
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
  const start = () => (getting = promiseOf(() => getToken(client)).then(check))
  return withTimeout(settings.timeout, start, way === 'refresh' ? keepLateAnswer : undefined).then(
    (token) => unlessEnded(() => onToken(token)),
    (error: unknown) => unlessEnded(() => onError(error)),
  )
}
