import {
  checkOptions,
  RequestError,
  type Client,
  type HttpResponse,
  type PreparedRequest,
  type Store,
} from '../../kit'
import { locate } from '../shared/origin'

declare module '../../kit' {
  interface RequestOptions {
    /**
     * `true` needs a token, `'optional'` goes out as a guest's without one, and `false` never
     * carries one. `'quiet'` is like `'optional'`, and never runs `onLoginRequired`. The default is
     * `true` if `auth` has a `login`, and else `'optional'`.
     */
    auth?: boolean | 'optional' | 'quiet'
  }
  interface ErrorCodes {
    AUTH: true
  }
}

type Maybe<Token> = Token | null | undefined

export interface AuthOptions<Token = string> {
  /** Gets a token without the user's help. Calls made with `client` skip auth. */
  login?: (client: Client) => Maybe<Token> | Promise<Maybe<Token>>
  /** Trades a rejected token for a new one. Calls made with `client` skip auth. */
  refresh?: (client: Client, rejected: Token) => Maybe<Token> | Promise<Maybe<Token>>
  // The index is `NoInfer<Token>` for TypeScript 4.9: a store says nothing of the token's type.
  /** Keeps the token between launches. */
  store?: Store<[Token][Token extends unknown ? 0 : never]>
  /**
   * Reads the token for each call, in an app that keeps it. The app then saves what `login` and
   * `refresh` return, and clears it in `onLoginRequired`.
   */
  token?: () => Maybe<Token> | Promise<Maybe<Token>>
  /** Only the user can get a token now. Runs once for all the calls that had started by then. */
  onLoginRequired?: () => void
  /** Puts the token on the request, by changing it. The default sets `Authorization: Bearer …`. */
  apply?: (request: PreparedRequest, token: Token) => void
  /** Says that the server rejected the token. It sees every status. The default tests for 401. */
  isExpired?(response: HttpResponse): boolean
  /**
   * The time in milliseconds at which a token runs out, or nothing. A token past it is renewed with no
   * trip to the server first.
   */
  expiresAt?(token: Token): number | null | undefined
  /**
   * Finds a new token in a response, for a server that renews it by itself. The session stays the
   * same. An app that keeps the token saves it here.
   */
  extractToken?(response: HttpResponse, current: Token): Maybe<Token> | Promise<Maybe<Token>>
  /** Called once for each failed `login`, however many requests waited for it. */
  onFailure?: (error: unknown) => void
  /** Origins besides the `baseURL`'s that get the token, such as `'https://files.example.com'`. */
  origins?: readonly string[]
  /**
   * Milliseconds after which `login`, `refresh` or `token` counts as failed. 0 is no limit.
   * @defaultValue 30000
   */
  timeout?: number
}

/** The options, with their defaults filled in. */
export interface Settings<Token> extends AuthOptions<Token> {
  apply: (request: PreparedRequest, token: Token) => void
  isExpired(response: HttpResponse): boolean
  origins: readonly string[]
  timeout: number
  /** The default `apply` takes text only. */
  takesObjects: boolean
  /** False where `login` is all there is: its failure, or a second rejection, is then the call's. */
  asksUser: boolean
}

const KINDS = {
  login: 'function',
  refresh: 'function',
  store: 'object',
  token: 'function',
  onLoginRequired: 'function',
  apply: 'function',
  isExpired: 'function',
  expiresAt: 'function',
  extractToken: 'function',
  onFailure: 'function',
  origins: 'array',
  timeout: 'number',
} as const

export function toSettings<Token>(options: AuthOptions<Token>): Settings<Token> {
  if (!options || typeof options !== 'object')
    throw new RequestError('CONFIG', 'auth takes options, such as { login } or { store }')
  const { login, token, store, apply, onLoginRequired } = options
  // Existing programs pass a falsy store for none, and keep fields of their own beside `login`.
  checkOptions('auth', { ...options, store: store || undefined }, KINDS, { exhaustive: !login })
  if (token && store) throw new RequestError('CONFIG', 'auth: pass token or store, not both')
  return {
    login: login?.bind(options),
    refresh: options.refresh?.bind(options),
    token,
    store,
    onLoginRequired,
    expiresAt: options.expiresAt?.bind(options),
    extractToken: options.extractToken?.bind(options),
    onFailure: options.onFailure,
    apply: apply || applyBearer,
    isExpired: options.isExpired || isUnauthorized,
    origins: (options.origins || []).map(toOrigin),
    timeout: options.timeout ?? 30000,
    takesObjects: !!apply,
    asksUser: !login || !!onLoginRequired,
  }
}

function toOrigin(url: string): string {
  const { origin, host } = locate(url)
  if (!host)
    throw new RequestError('CONFIG', 'auth: origins must be like https://files.example.com')
  return origin
}

function applyBearer(request: PreparedRequest, token: unknown): void {
  request.headers.Authorization = `Bearer ${String(token)}`
}

function isUnauthorized(response: HttpResponse): boolean {
  return response.statusCode === 401
}
