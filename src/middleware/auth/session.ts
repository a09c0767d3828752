// A session is one user's time with the app, or a guest's. It is in one of four states:
//
//   guest     has no token. A call that needs one starts a renewal.
//   active    has a token. If the server rejects it, or its time is up, a renewal starts.
//   renewing  `refresh` or `login` is running, and calls wait for it. A new token leads to active,
//             and a transient error leads back. If no way is left, a user's session expires.
//   ended     is final, and a new session has taken its place.
//
// Besides an expiry, `set`, `logout` and a change of user in the token's source end a session.
// `update` and `extractToken` replace the token, and leave the state as it is.

import { tryOrLog } from '../../base/try-or-log'
import { createAbortController } from '../../kit'
import type { Client, Context, PreparedRequest, SessionSignal } from '../../kit'

export interface Session<Token> {
  token?: Token
  /** What its calls carry as `request.sessionSignal`. */
  signal: SessionSignal & { isGuest: boolean; verify(): void }
  abort(): void
  /** The newest token that it has had, also while `login` replaces that. */
  lastToken?: Token
  firstToken?: Token
  /** When `lastToken` came. Missing if it is from an earlier launch. */
  issuedAt?: number
  /** `login` has given it a token. */
  hasLoggedIn?: boolean
  /** Those of `followToken`. */
  followers: (() => void)[]
  /** When `login` last failed, with no call made, to replace a token that has run out. */
  loginFailedAt?: number
  /** Settles when a `refresh` that has timed out is over. It may still bring the token. */
  lateRefresh?: Promise<unknown>
  /** The newest renewal, which may have finished. */
  renewal?: Renewal<Token>
  /** It has ended because its token could not be renewed. */
  hasExpired?: boolean
  /** The session that took its place. */
  next?: Session<Token>
}

/** One try to get a new token. All the calls that need a token share it. */
export interface Renewal<Token> {
  isRunning: boolean
  /**
   * Has no `token` if no way was left, or if the session has ended. `cause` is then the error of
   * the last way that was tried. It rejects if another try may succeed.
   */
  result: Promise<{ token?: Token; cause?: unknown }>
  /** The token that it replaces. A guest has none. */
  rejectedToken?: Token
  /** Those of the calls that wait for it. */
  requests: Set<PreparedRequest>
  /** A call that is not `quiet` has waited for it. */
  mayPrompt?: boolean
}

/** What `auth` knows of one call. */
export interface AuthCall<Token> {
  /** It is certain once `reading` is over. */
  session: Session<Token>
  /** There while the token is being read. It never rejects: the error becomes `failure`. */
  reading?: Promise<unknown>
  failure?: { error: unknown }
  /** A guest made it. Until it reaches `auth`, a login makes it that user's. */
  awaitsUser?: boolean
  /** The token that it would have got when it was made. */
  tokenAtCall?: Token
  /** A token that the source gave for this call alone. It waits for no renewal. */
  ownToken?: Token
  /** How often it has reached `auth`, and how often the attempt hooks. */
  passes: number
  attempts: number
}

/** What all calls share, also those of two `auth`s on one stored value. */
export interface AuthState<Token> {
  session: Session<Token>
  previousSession?: Session<Token>
  /** Counts the calls of `set` and `logout`. */
  userChanges: number
  newestCallId: number
  /** Calls with an id up to this one belong to an earlier session. */
  lastOldCallId: number
  /** `onLoginRequired` has already run for the calls with an id up to this one. */
  lastPromptedCallId: number
  /** The last token that `refresh` could not renew. It is not offered to `refresh` again. */
  revokedToken?: Token
  listeners: Set<(token: Token | undefined) => void>
  /** The token that the listeners last heard of. */
  announcedToken?: Token
}

/** Where the token is kept: see stored-token.ts and app-token.ts. */
export interface TokenSource<Token> {
  state: AuthState<Token>
  /**
   * Brings the state up to date and then runs `step`, at once if it can. If `step` gets a token,
   * `call` is to be sent with it and must not wait for the running renewal.
   */
  sync<Result>(step: (token?: Token) => Result, call?: Context): Result | Promise<Awaited<Result>>
  /** The same, when the `login` or `refresh` of `session` has returned `token` or has failed. */
  syncAfterRenewal<Result>(
    step: () => Result,
    session: Session<Token>,
    token?: Token,
  ): Result | Promise<Awaited<Result>>
  /** Runs `step` once the token from the last launch is known. It looks for no change of user. */
  whenLoaded(step: () => unknown): unknown
  peek(): Token | undefined
  /** Called just before the session's token is replaced by `token`. */
  save(token: Token | undefined): unknown
  /** Adds what this source needs to the client that `login` or `refresh` gets. */
  prepareClient?(client: Client, way: 'login' | 'refresh'): Client
}

export function statusOf<Token>(session: Session<Token>) {
  if (hasEnded(session)) return 'ended'
  if (session.renewal?.isRunning) return 'renewing'
  return session.token === undefined ? 'guest' : 'active'
}

export function hasEnded<Token>(session: Session<Token>): boolean {
  return session.signal.aborted
}

function createSession<Token>(token: Token | undefined, verify: () => void): Session<Token> {
  const { signal, abort } = createAbortController()
  const followToken: SessionSignal['followToken'] = (listener) => {
    function tell(): void {
      const { lastToken, firstToken, hasLoggedIn } = session
      if (lastToken !== undefined) listener({ token: lastToken, firstToken, hasLoggedIn })
    }
    session.followers.push(tell)
    tell()
  }
  const session: Session<Token> = {
    token,
    lastToken: token,
    firstToken: token,
    followers: [],
    abort,
    signal: Object.assign(signal, { isGuest: token === undefined, verify, followToken }),
  }
  return session
}

export function createState<Token>(verify: () => void): AuthState<Token> {
  return {
    session: createSession<Token>(undefined, verify),
    userChanges: 0,
    newestCallId: 0,
    lastOldCallId: 0,
    lastPromptedCallId: 0,
    listeners: new Set(),
  }
}

/**
 * Ends the session and starts one with `token`. Calls up to `lastCallId` stay in the old one. A token
 * that `isOld` is from an earlier launch.
 */
export function replaceSession<Token>(
  state: AuthState<Token>,
  token?: Token,
  lastCallId = state.newestCallId,
  isOld?: boolean,
) {
  const ended = state.session
  state.lastOldCallId = Math.max(state.lastOldCallId, lastCallId)
  state.previousSession = ended
  state.session = createSession(token, ended.signal.verify)
  if (!isOld) state.session.issuedAt = Date.now()
  ended.next = state.session
  ended.token = ended.lastToken = ended.firstToken = ended.renewal = undefined
  ended.followers = []
  announceToken(state)
  // Last, since a listener may make a call, which belongs to the new session.
  ended.abort()
}

/** Gives the current session another token, or none while `login` runs. */
export function replaceToken<Token>(source: TokenSource<Token>, token?: Token): unknown {
  const { session } = source.state
  if (session.token === undefined && token === undefined) return undefined
  const saving = source.save(token)
  session.token = token
  session.signal.isGuest = false
  if (token !== undefined) {
    session.lastToken = token
    session.firstToken ??= token
    session.issuedAt = Date.now()
    session.followers.forEach(tryOrLog)
  }
  return saving
}

/** Tells the `onChange` listeners of the current token, unless they have heard of it. */
export function announceToken<Token>(state: AuthState<Token>): void {
  const { listeners } = state
  const { token } = state.session
  if (token === state.announcedToken) return
  state.announcedToken = token
  // Each runs later and alone, so that a listener that throws or logs out disturbs nothing.
  listeners.forEach((listener) => {
    void Promise.resolve().then(() => listeners.has(listener) && listener(token))
  })
}
