// All that is needed only when the app keeps the token, and `auth` reads it through `token()`.
// The app does not say when its user changes, so a token that no renewal explains means a new user.

import { ignore, isThenable, recover } from '../../base/thenable'
import { loggedOutError, type Context, type Next } from '../../kit'
import { mayPrompt } from './expiry'
import type { Settings } from './options'
import { findRejection } from './renewal-client'
import { createState, replaceSession, statusOf, type TokenSource } from './session'
import { checkToken, isBlank, isSameToken, withTimeout } from './tokens'

// A sliding token changes with every response, so only the newest ones are remembered.
const REMEMBERED_TOKENS = 20

export function appToken<Token>(
  read: () => unknown,
  settings: Settings<Token>,
): TokenSource<Token> {
  const state = createState<Token>(() => void recover(() => sync(ignore), ignore))
  // The earlier tokens of each session. An app that is slow to save may still report one.
  const replacedTokens = new WeakMap<object, Token[]>()
  // What the app reported during each renewal: its result, saved early, or another user's token.
  const earlyTokens = new WeakMap<object, Token[]>()
  // The tokens of a session that has expired, for as long as the app still reports one of them.
  let expiredTokens: Token[] | undefined
  // Asynchronous reads are handled in the order in which they began, or an old one would look new.
  let readQueue: Promise<unknown> = Promise.resolve()
  let pendingReads = 0
  let hasRead = false
  let newestCallId = 0

  function toToken(value: unknown): Token | undefined {
    if (isBlank(value)) return undefined
    const token = checkToken(value as Token, settings.takesObjects, 'token must return')
    // A copy, since an app's store changes its objects in place.
    return typeof token === 'object' ? (JSON.parse(JSON.stringify(token)) as Token) : token
  }

  function toPromise(value: unknown): Promise<Token | undefined> {
    if (!isThenable(value)) return Promise.resolve(toToken(value))
    return withTimeout(settings.timeout, () => value).then(toToken)
  }

  function readInOrder<Result>(step: (token: Token | undefined) => Result) {
    const value = read()
    if (!pendingReads && !isThenable(value)) return step(toToken(value))
    const reading = toPromise(value)
    // It may fail while it is in the queue, when nobody listens yet.
    reading.catch(ignore)
    const queued = readQueue.then(() => reading)
    const leaveQueue = () => pendingReads--
    pendingReads++
    readQueue = queued.then(leaveQueue, leaveQueue)
    return queued.then(step) as Promise<Awaited<Result>>
  }

  /** Acts on the app's token. Returns it if only the running renewal can tell whose it is. */
  function follow(token: Token | undefined, lastCallId: number, triesExpired?: boolean) {
    const { session } = state
    const status = statusOf(session)
    const isFirstRead = !hasRead
    hasRead = true
    if (!includes(expiredTokens, token)) expiredTokens = undefined
    if (isSameToken(token, session.token)) {
      session.token = token
    } else if (includes(replacedTokens.get(session), token)) {
      // The app has not saved the new token yet.
    } else if (expiredTokens && !(triesExpired && status === 'guest')) {
      // The app has not cleared it yet. If a view that reloads took it up, the session would
      // expire again, and the view would reload again, without end.
    } else if (token && status === 'renewing') {
      append(earlyTokens, session.renewal as object, token)
      return token
    } else {
      replaceSession(state, token, lastCallId, isFirstRead)
    }
    return undefined
  }

  function sync<Result>(step: (token?: Token) => Result, call?: Context) {
    // A change of user that this read finds came after the calls so far, and before `call`.
    const lastCallId = newestCallId
    const newCall = call && call.id > lastCallId ? call : undefined
    if (newCall) newestCallId = newCall.id
    const { userChanges } = state
    const tokenBefore = state.session.token
    return readInOrder((token) => {
      // `set` or `logout` is newer than this read. Its token is only good for the call that asked.
      if (state.userChanges !== userChanges)
        return step(newCall && isSameToken(token, tokenBefore) ? token : undefined)
      const earlyToken = follow(token, lastCallId, newCall && mayPrompt(newCall.request))
      // A new call takes what the app has just saved, since `login` itself may be waiting for it.
      return step(newCall && earlyToken)
    })
  }

  function rejectIfExpired(ctx: Context, next: Next): Promise<void> {
    return next().then(() => {
      const rejection = findRejection(settings, ctx)
      if (rejection) throw rejection
    })
  }

  function rejectIfUserChanges({ request }: Context, next: Next): Promise<void> {
    return Promise.all([toPromise(read()), next()]).then((results) =>
      toPromise(read()).then((now) => {
        if (!isSameToken(now, results[0])) throw loggedOutError(request)
      }),
    )
  }

  return {
    state,
    sync,
    syncAfterRenewal(step, session, result) {
      const lastCallId = newestCallId
      const { userChanges } = state
      return readInOrder((token) => {
        if (state.userChanges !== userChanges) return step()
        const earlyToken = follow(token, lastCallId)
        const reported = earlyTokens.get(session.renewal as object) || []
        const isOtherUser = reported.some((early) => !isSameToken(early, result))
        if (isOtherUser) replaceSession(state, earlyToken, lastCallId)
        return step()
      })
    },
    whenLoaded: (step) => step(),
    peek() {
      const value = read()
      if (!isThenable(value)) return toToken(value)
      value.then(undefined, ignore)
      return state.session.token
    },
    save() {
      const { session } = state
      if (session.token !== undefined) append(replacedTokens, session, session.token)
      if (session.hasExpired) expiredTokens = replacedTokens.get(session)
    },
    // The app saves the response itself, so it must not get one that is late or holds no token.
    prepareClient(client, way) {
      const child = client.extend({ signal: state.session.signal }).use(rejectIfUserChanges)
      return way === 'refresh' ? child.use(rejectIfExpired) : child
    },
  }
}

function append<Token>(lists: WeakMap<object, Token[]>, owner: object, token: Token): void {
  const list = lists.get(owner) || []
  if (!includes(list, token)) lists.set(owner, list.concat([token]).slice(-REMEMBERED_TOKENS))
}

function includes<Token>(tokens: Token[] | undefined, token: Token | undefined): boolean {
  return !!tokens && tokens.some((other) => isSameToken(other, token))
}
