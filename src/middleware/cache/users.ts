// An entry belongs to its user, not to a token. So in its key, the token is replaced by the user's
// id, which is the digest of their first token. The store notes which token that user has now.

import { isPlainObject, type Fields } from '../../base/plain-object'
import type { PreparedRequest, SessionSignal } from '../../kit'
import { digest } from './digest'
import type { Entries } from './entries'
import type { User } from './stored'

/** What is known of a session's token. A guest's record is empty. */
interface TokenRecord {
  /** The digests of the user's first token, and of the current one. */
  first?: string
  current?: string
  hasLoggedIn?: boolean
  /** The texts in the current token, each with the name of its field. */
  texts: { text: string; field: string }[]
  /** By storage key, so that a session keeps at most one cache of each in memory. */
  onRenewal: Map<object, () => void>
}

export interface Users {
  /** Keeps the store's note of this session's token up to date. */
  follow(session: SessionSignal): void
  /**
   * The request with its user's id in the place of their token. Nothing if the token is not among
   * what the inner layers have added to `asCalled`. The store must have been read.
   */
  withUserId(request: PreparedRequest, asCalled: PreparedRequest): PreparedRequest | undefined
}

const TOKEN_PLACES = ['headers', 'params', 'data'] as const

const records = /* @__PURE__ */ new WeakMap<object, TokenRecord>()

/** `place` identifies the cache's storage key, if it has one. */
export function createUsers(entries: Entries, place?: object): Users {
  const known = new WeakMap<TokenRecord, User>()

  function idOf(record: TokenRecord): string | undefined {
    const { first, current: token, hasLoggedIn } = record
    if (!first || !token) return undefined
    const earlier = known.get(record) || entries.userWith(token) || entries.userWith(first)
    // A silent login that replaces a token from a login page may be someone else's.
    const isInDoubt = hasLoggedIn && !earlier?.isFromLogin
    const user = isInDoubt
      ? { id: token, token, isFromLogin: true }
      : { id: first, ...earlier, token }
    known.set(record, user)
    entries.noteUser(user)
    return user.id
  }

  function follow(session: SessionSignal): TokenRecord {
    const record = recordOf(session)
    if (place) record.onRenewal.set(place, () => void entries.whenLoaded(() => idOf(record)))
    return record
  }

  return {
    follow,
    withUserId(request, asCalled) {
      const record = request.sessionSignal && follow(request.sessionSignal)
      const id = record && idOf(record)
      if (!id) return undefined
      let result: PreparedRequest | undefined
      for (const option of TOKEN_PLACES) {
        const replaced = replaceToken(request[option], asCalled[option], record, id)
        if (replaced) result = { ...(result || request), [option]: replaced }
      }
      return result
    },
  }
}

function recordOf(session: SessionSignal): TokenRecord {
  const existing = records.get(session)
  if (existing) return existing
  const record: TokenRecord = { texts: [], onRenewal: new Map() }
  records.set(session, record)
  session.followToken?.(({ token, firstToken, hasLoggedIn }) => {
    record.hasLoggedIn = hasLoggedIn
    record.first = digestToken(firstToken)
    record.current = digestToken(token)
    record.texts = textsOf(token)
    record.onRenewal.forEach((listener) => listener())
  })
  return record
}

function digestToken(token: unknown): string {
  return digest(JSON.stringify(token))
}

/** The longest comes first, since a short text may be the end of a longer one. */
function textsOf(token: unknown): TokenRecord['texts'] {
  const fields = isPlainObject(token) ? token : { token: String(token) }
  return Object.keys(fields)
    .filter((field) => fields[field] && typeof fields[field] === 'string')
    .map((field) => ({ field, text: fields[field] as string }))
    .sort((one, other) => other.text.length - one.text.length)
}

/** A token stands alone, or after a scheme such as `Bearer`. In any other form it stays in the key. */
function replaceToken(
  fields: unknown,
  before: unknown,
  { texts }: TokenRecord,
  id: string,
): Fields | undefined {
  if (!isPlainObject(fields)) return undefined
  let replaced: Fields | undefined
  for (const name in fields) {
    const value = fields[name]
    if (typeof value !== 'string' || value === (before as Fields | undefined)?.[name]) continue
    const found = texts.find(({ text }) => value === text || value.endsWith(` ${text}`))
    if (!found) continue
    replaced ||= { ...fields }
    replaced[name] = `${value.slice(0, -found.text.length)}${id}.${encodeURIComponent(found.field)}`
  }
  return replaced
}
