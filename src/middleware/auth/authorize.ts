// One pass of a call through `auth`. It is sent with its session's token, and once more if that
// token has to be renewed.

import { andThen, ignore } from '../../base/thenable'
import { aroundAttempt, loggedOutError, RequestError } from '../../kit'
import type { Client, Context, HttpResponse, Next, PreparedRequest } from '../../kit'
import { readable } from '../shared/readable'
import { isResendable } from '../shared/resendable'
import { waitFor } from '../shared/wait'
import { expire, final, hasRunOut, mayPrompt, promptForLogin } from './expiry'
import type { Settings } from './options'
import { startRenewal } from './renewal'
import { hasEnded, statusOf, type AuthCall, type Renewal, type TokenSource } from './session'
import { extractNewToken } from './update'

export interface Pass<Token> {
  settings: Settings<Token>
  source: TokenSource<Token>
  call: AuthCall<Token>
  ctx: Context
  next: Next
  /** Whether nobody was logged in when this pass began. */
  beganAsGuest: boolean
  renewalClient(): Client
}

/** Answers the server's rejection of a token. If it returns nothing, the outcome stands. */
type OnRejection = (rejection: HttpResponse) => Promise<void> | undefined

// After `wx.login` has failed, the calls of the same moment do not each wait for it to fail again.
const LOGIN_PAUSE = 3000

export function authorize<Token>(pass: Pass<Token>): Promise<void> {
  const { request } = pass.ctx
  const { signal, token, lastToken } = pass.call.session
  request.sessionSignal = signal
  checkBeforeResend(pass)
  if (hasGoodToken(pass)) return send(pass, token)
  const mayBeCached = request.cacheGeneration !== undefined && lastToken !== undefined
  // A token of the call's own may be the next user's, for whom the old token must find nothing.
  if (!mayBeCached || pass.call.ownToken !== undefined) return sendOrRenew(pass)
  return askCache(pass, lastToken).then((isAnswered) =>
    isAnswered ? undefined : sendOrRenew(pass),
  )
}

function hasGoodToken<Token>({ settings, call: { session } }: Pass<Token>): boolean {
  if (statusOf(session) !== 'active') return false
  return (
    !hasRunOut(settings, session) ||
    Math.abs(Date.now() - (session.loginFailedAt ?? 0)) < LOGIN_PAUSE
  )
}

/** Runs the inner layers with an old token, but sends nothing. So a cached answer needs no renewal. */
function askCache<Token>(pass: Pass<Token>, token: Token): Promise<boolean> {
  const { ctx, next, settings } = pass
  let wasRefused = false
  function refuse(request: PreparedRequest): never {
    wasRefused = true
    throw final(new RequestError('AUTH', 'the token must be renewed first', { request }))
  }
  const asking = ctx.checkpoint(next)((request) => {
    applyToken(pass, request, token)
    aroundAttempt(request, 'inside', refuse)
  })
  return asking.then(
    (response) => {
      ctx.response = response
      // An inner layer may have turned the refusal into a response, or have answered as a server would.
      return !wasRefused && !(response && settings.isExpired(readable(response)))
    },
    (error: unknown) => {
      if (ctx.signal.aborted) throw error
      return false
    },
  )
}

function sendOrRenew<Token>(pass: Pass<Token>): Promise<void> {
  const { settings, call, ctx } = pass
  const { session, ownToken, tokenAtCall } = call
  const status = statusOf(session)
  if (hasGoodToken(pass)) return send(pass, session.token)
  if (status === 'ended') {
    // The user who made the call has logged out since. It may be the logout on the server.
    if (tokenAtCall !== undefined && call.passes === 1 && !session.hasExpired)
      return send(pass, tokenAtCall)
    throw sessionEnded(pass)
  }
  // `login` itself may be waiting for a call that has a token of its own.
  if (ownToken !== undefined && call.passes === 1) return send(pass, ownToken)

  const running = status === 'renewing' ? session.renewal : undefined
  const need = ctx.request.auth ?? (settings.login ? true : 'optional')
  const isOptional = need === 'optional' || need === 'quiet'
  // While `login` replaces a rejected token, the user has none but is no guest.
  if (isOptional && (running?.rejectedToken ?? session.token) === undefined)
    return send(pass, undefined)
  return tokenFrom(pass, running || renew(pass, status === 'active')).then((token) =>
    send(pass, token),
  )
}

function send<Token>(pass: Pass<Token>, token: Token | undefined): Promise<void> {
  const { call, ctx, next } = pass
  const { session } = call
  const sendAgain = ctx.checkpoint(next)
  const finishedBefore = session.renewal?.isRunning ? undefined : session.renewal

  if (token !== undefined) applyToken(pass, ctx.request, token)
  return watch(pass, next(), token, (rejection) => {
    // A renewal that had not finished when the call went out serves it, even with the same token.
    const newest = session.renewal
    const renewal = newest && newest !== finishedBefore ? newest : renew(pass)
    return replay(pass, sendAgain, renewal, rejection)
  })
}

function replay<Token>(
  pass: Pass<Token>,
  sendAgain: ReturnType<Context['checkpoint']>,
  renewal: Renewal<Token>,
  rejection: HttpResponse,
): Promise<void> {
  const getsBrandNewToken = renewal.isRunning
  // A token that is no longer brand-new may merely have expired in its turn.
  const onRejection: OnRejection = (again) =>
    getsBrandNewToken && pass.call.session.renewal === renewal ? giveUp(pass, again) : undefined

  return tokenFrom(pass, renewal, rejection).then((token) => {
    const sending = sendAgain((request) => applyToken(pass, request, token))
    const replayed = sending.then((response) => void (pass.ctx.response = response))
    return watch(pass, replayed, token, onRejection)
  })
}

/** The server has rejected a brand-new token, so only the user can get a better one. */
function giveUp<Token>(pass: Pass<Token>, rejection: HttpResponse): undefined {
  const { settings, source, ctx } = pass
  if (!settings.asksUser) return
  // A view reloads in the background when a session ends. If that reload could log in and end the
  // next session too, the view would reload for ever.
  if (!(pass.beganAsGuest && ctx.request.background)) {
    expire(source)
    if (ctx.request.auth !== 'quiet') promptForLogin(settings, source)
  }
  throw loginRequired(pass, rejection)
}

function applyToken<Token>({ settings }: Pass<Token>, request: PreparedRequest, token: Token) {
  request.callScope?.onToken?.(token)
  settings.apply(request, token)
}

/** Calls `onRejection` if the server rejects `token`. */
function watch<Token>(
  pass: Pass<Token>,
  sending: Promise<void>,
  token: Token | undefined,
  onRejection: OnRejection,
): Promise<void> {
  const { settings, source, ctx } = pass
  const { session } = pass.call

  function inspect(received: HttpResponse | undefined, keepOutcome: () => void): unknown {
    const response = received && readable(received)
    if (!response) return keepOutcome()
    if (!settings.isExpired(response))
      return andThen(extractNewToken(settings, source, session, response, token), keepOutcome)
    return source.sync(() => answerRejection(pass, response, onRejection) || keepOutcome())
  }

  function onError(error: unknown): unknown {
    // The core refuses to send again after a session's end, and cannot know that it has expired.
    if (session.hasExpired && isLoggedOutError(error)) throw loginRequired(pass)
    return inspect(isResendable(error) ? error.response : undefined, () => {
      throw error
    })
  }

  return sending.then(() => inspect(ctx.response, ignore), onError) as Promise<void>
}

function answerRejection<Token>(
  pass: Pass<Token>,
  rejection: HttpResponse,
  onRejection: OnRejection,
) {
  const { session } = pass.call
  if (!hasEnded(session)) return onRejection(rejection)
  if (session.hasExpired || wasPrompted(pass)) throw loginRequired(pass, rejection)
  return undefined
}

function renew<Token>(pass: Pass<Token>, isByClock?: boolean): Renewal<Token> {
  const reason = { first: pass.ctx.request, isByClock }
  return startRenewal(pass.settings, pass.source, pass.renewalClient(), reason)
}

/** Waits for a renewal, and leaves it running for the others if this call is aborted. */
function tokenFrom<Token>(
  pass: Pass<Token>,
  renewal: Renewal<Token>,
  rejection?: HttpResponse,
): Promise<Token> {
  const { request } = pass.ctx
  const { result, requests } = renewal
  if (request.auth !== 'quiet') renewal.mayPrompt = true
  requests.add(request)
  return waitFor<Awaited<typeof result>>(pass.ctx, (resolve, reject) => {
    result.then(resolve, reject)
    return () => requests.delete(request)
  }).then(({ token, cause }) => {
    if (hasEnded(pass.call.session)) throw sessionEnded(pass, rejection, cause)
    if (token === undefined) throw loginRequired(pass, rejection, cause)
    return token
  })
}

/** Confirms the session before each attempt of the call but its first, whichever layer asks for it. */
function checkBeforeResend<Token>(pass: Pass<Token>): void {
  aroundAttempt(pass.ctx.request, 'outside', (request, sendOn) =>
    ++pass.call.attempts > 1
      ? andThen(
          pass.source.sync(() => confirmSession(pass)),
          () => sendOn(request),
        )
      : sendOn(request),
  )
}

/** While a user's token is being renewed, only the outcome can tell that the session goes on. */
function confirmSession<Token>(pass: Pass<Token>): unknown {
  const { session, ownToken } = pass.call
  const { renewal } = session
  function throwIfEnded(): void {
    if (hasEnded(session)) throw sessionEnded(pass)
  }
  const waits = renewal?.isRunning && !session.signal.isGuest && ownToken === undefined
  return waits ? renewal.result.then(throwIfEnded, throwIfEnded) : throwIfEnded()
}

function isLoggedOutError(error: unknown): boolean {
  return error instanceof RequestError && error.code === 'ABORT' && !!error.isFinal
}

function wasPrompted<Token>({ ctx, source }: Pass<Token>): boolean {
  return ctx.id <= source.state.lastPromptedCallId
}

function sessionEnded<Token>(pass: Pass<Token>, response?: HttpResponse, cause?: unknown) {
  if (pass.call.session.hasExpired) return loginRequired(pass, response, cause)
  return loggedOutError(pass.ctx.request)
}

/** Returns the call's error, after telling those who can do something about it. */
function loginRequired<Token>(pass: Pass<Token>, response?: HttpResponse, cause?: unknown) {
  const { settings, source } = pass
  const { request } = pass.ctx
  const { hasExpired, next } = pass.call.session
  // The guest's session ends at the next login, and a view can then load again.
  if (hasExpired && next) request.callScope?.onSession?.(next.signal)
  if (mayPrompt(request) && !wasPrompted(pass) && source.state.session.signal.isGuest)
    promptForLogin(settings, source)
  return final(new RequestError('AUTH', 'login required', { request, response, cause }))
}
