// session.ts names the states of a session. call.ts finds a call's session, and authorize.ts follows
// the call through its states.

import { whenDone } from '../../base/thenable'
import { warnOnce } from '../../base/warn-once'
import {
  defineMiddleware,
  ordered,
  perCall,
  RequestError,
  resolveURL,
  type Client,
  type Context,
  type Middleware,
  type Next,
} from '../../kit'
import { locate } from '../shared/origin'
import { appToken } from './app-token'
import { authorize } from './authorize'
import { identify, tellOwnerOfUser, whenIdentified } from './call'
import { baseURLOf, createBinding, renewalClient, type Binding } from './clients'
import { getToken } from './get-token'
import { toSettings, type AuthOptions } from './options'
import { replaceSession, statusOf } from './session'
import { storedToken } from './stored-token'
import { checkToken } from './tokens'
import { updateToken } from './update'

export type { AuthOptions }

const NO_ORIGIN =
  'auth: a call to a full URL got no token; set baseURL, or add its origin to origins'

export interface Auth<Token = unknown> extends Middleware {
  /** Starts a user's session, as from a login page. No earlier call gets this token. */
  set(token: Token): Promise<void>
  /** Takes a token that the app has renewed itself. The session stays. A guest gets no token. */
  update(token: Token): Promise<void>
  /** Forgets the token. Calls from before are never replayed with a later one. */
  logout(): Promise<void>
  /**
   * A usable token, after a silent login or a renewal if one is needed, or `undefined` for a guest.
   * It shows nothing. Call it in `onLaunch`, and the login runs while the first page opens.
   */
  getToken(): Promise<Token | undefined>
  /** The current token, without waiting. An asynchronous store has none until it has been read. */
  peek(): Token | undefined
  /** Calls `listener` after each change of the token. Returns a function that stops. */
  onChange(listener: (token: Token | undefined) => void): () => void
}

/**
 * Puts the user's token on requests. When it expires, one `refresh` or `login` serves them all, and
 * each rejected request is replayed once.
 *
 * @example
 * ```ts
 * const session = auth({
 *   store: hostStore(wx, 'token'),
 *   onLoginRequired: () => wx.navigateTo({ url: '/pages/login/index' }),
 * })
 * api.use(session)
 * await session.set(token) // on the login page
 * ```
 */
export function auth<Token = string>(options: AuthOptions<Token>): Auth<Token> {
  const settings = toSettings(options)
  const { origins, takesObjects } = settings
  const source = settings.token
    ? appToken(settings.token, settings)
    : storedToken<Token>(settings.store, takesObjects)
  const { state } = source
  const callOf = perCall((ctx) => identify(source, ctx))
  let firstBinding: Binding | undefined

  /** Without a `binding`, the layer is global or runs inside a middleware of the app's own. */
  function createLayer(binding?: Binding): Middleware {
    const bindingOf = (ctx: Context) => binding || createBinding(ctx.client)
    const homeOf = (ctx: Context) => baseURLOf(bindingOf(ctx).client) || ctx.request.baseURL || ''

    function mayCarryToken(ctx: Context): boolean {
      const { request } = ctx
      if (request.auth === false) return false
      const home = homeOf(ctx)
      // The usual call needs no parsing of URLs, which is slow without a JIT.
      if (request.baseURL === home && /^\/\w/.test(request.path)) return true
      const { origin } = locate(resolveURL(request))
      return origin === locate(home).origin || origins.indexOf(origin) >= 0
    }

    function onCall(ctx: Context): void {
      if (!mayCarryToken(ctx)) return
      const call = callOf(ctx)
      const scope = ctx.request.callScope
      const wasStoppedEarly = () => !call.passes && mayCarryToken(ctx)
      if (scope) ctx.onSettled(() => wasStoppedEarly() && tellOwnerOfUser(call, scope))
    }

    function run(ctx: Context, next: Next): unknown {
      const { auth: need } = ctx.request
      const own = bindingOf(ctx)
      const baseURL = homeOf(ctx)
      if (!mayCarryToken(ctx)) {
        if (need === true || (need !== false && !baseURL && !origins.length)) warnOnce(NO_ORIGIN)
        return next()
      }
      const call = callOf(ctx)
      const getClient = () => renewalClient(firstBinding, own, baseURL)
      return whenIdentified(source, call, () => {
        const beganAsGuest = call.session.signal.isGuest
        return authorize({
          settings,
          source,
          call,
          ctx,
          next,
          beganAsGuest,
          renewalClient: getClient,
        })
      })
    }

    function onClient(client: Client, parent?: Client, added?: object): Middleware | undefined {
      const isUnwrapped = parent === binding?.client && Object.keys(added || {}).join() === 'unwrap'
      if (parent && !isUnwrapped) return undefined
      const bound = createBinding(client, parent && binding)
      // The first `use`, and then the `unwrap` of that client, which is what the app exports.
      if (firstBinding === bound.parent) firstBinding = bound
      return createLayer(bound)
    }

    return ordered('auth', defineMiddleware(['auth'], run, { onCall, onClient }))
  }

  function firstClient(): Client {
    if (!firstBinding) throw new RequestError('CONFIG', 'auth: add it to a client before getToken')
    return renewalClient(firstBinding, firstBinding, '')
  }

  function changeUser(token?: Token): Promise<void> {
    const saving = source.save(token)
    state.userChanges++
    state.revokedToken = undefined
    replaceSession(state, token)
    return whenDone(saving)
  }

  function update(token: Token): Promise<void> {
    checkToken(token, takesObjects, 'update takes')
    const changesBefore = state.userChanges
    // A token that comes after its user has logged out must not log them in again.
    const isWanted = () => state.userChanges === changesBefore && !isIdleGuest()
    return whenDone(source.whenLoaded(() => isWanted() && updateToken(source, token)))
  }

  function isIdleGuest(): boolean {
    return state.session.signal.isGuest && statusOf(state.session) !== 'renewing'
  }

  return Object.assign(createLayer(), {
    set: (token: Token) => changeUser(checkToken(token, takesObjects, 'set takes')),
    update,
    logout: () => changeUser(),
    getToken: () => getToken(settings, source, firstClient),
    peek: source.peek,
    onChange(listener: (token: Token | undefined) => void) {
      if (typeof listener !== 'function')
        throw new RequestError('CONFIG', 'auth: onChange takes a function')
      state.listeners.add(listener)
      return () => void state.listeners.delete(listener)
    },
  })
}
