import type { HttpResponse } from '../../kit'
import { deserialize, type Serialized } from './serialize'

interface EntryInfo {
  /** A digest of the request. */
  key: string
  /** What `invalidate` matches: the path as called and the full URL, both without the query. */
  paths: string[]
  storedAt: number
}

export interface Entry extends EntryInfo {
  serialized: Serialized
  /** When its request went out. The store does not keep this. */
  sentAt?: number
  /** As the store gave it. Until the first hit nothing else is made of it, so a launch is quick. */
  asStored?: StoredEntry
  /** It was read from the store, so an earlier launch may have made it. */
  isFromStore?: boolean
  /** Its size in the store, once measured. */
  bytes?: number
}

interface StoredEntry extends EntryInfo {
  response: HttpResponse
}

/** The stored format. Entries run from least to most recently used. */
interface Snapshot {
  version: 1 | 2
  entries: StoredEntry[]
  /** From version 2. */
  users?: User[]
}

/** What is known of a user. The first two fields are digests, of their first token and their present one. */
export interface User {
  id: string
  token: string
  /** Their first token came from a silent login, so the next such login is theirs too. */
  isFromLogin?: boolean
}

export function readSnapshot(stored: unknown): { entries: StoredEntry[]; users: User[] } {
  const { version, entries, users } = stored as Snapshot
  if (version !== 1 && version !== 2) return { entries: [], users: [] }
  return {
    entries: entries.filter(isStoredEntry),
    users: Array.isArray(users) ? users.filter(Boolean) : [],
  }
}

/** The most recently used entries that fit, and their size. With none there is no snapshot. */
export function takeSnapshot(entries: Entry[], users: User[], maxBytes: number) {
  const kept: StoredEntry[] = []
  let bytes = 0
  for (const entry of entries.slice().reverse()) {
    const size = sizeOf(entry)
    // `maxBytes` may be Infinity too.
    if (size === Infinity || bytes + size > maxBytes) continue
    bytes += size
    kept.push(toStored(entry))
  }
  const snapshot: Snapshot = { version: 2, entries: kept.reverse(), users }
  return { snapshot: kept.length ? snapshot : undefined, bytes }
}

/** UTF-8 bytes as JSON, or Infinity if JSON would not bring the entry back as it is. */
export function sizeOf(entry: Entry): number {
  return (entry.bytes ??= measure(entry))
}

function measure({ key, paths, storedAt, serialized, asStored }: Entry): number {
  try {
    if (asStored) return utf8Length(JSON.stringify(asStored)) + 1
    const rest = JSON.stringify(
      { key, paths, storedAt, response: serialized.response },
      throwOnLoss,
    )
    // One more for the comma.
    return utf8Length(rest) + utf8Length(serialized.json ?? '') + 1
  } catch {
    return Infinity
  }
}

function throwOnLoss(this: Record<string, unknown>, name: string, value: unknown): unknown {
  const isOpaque = /Buffer|Map|Set/.test(Object.prototype.toString.call(value))
  if (isOpaque || value !== this[name]) throw new TypeError(`JSON would change ${name}`)
  return value
}

/** An upper bound: no UTF-16 unit takes more than three bytes. */
function utf8Length(text: string): number {
  // Without a JIT, one pattern is several times faster than a loop over the characters.
  return text.length + 2 * text.replace(/[ -~]+/g, '').length
}

function toStored({ key, paths, storedAt, serialized, asStored }: Entry): StoredEntry {
  return asStored || { key, paths, storedAt, response: deserialize(serialized) }
}

function isStoredEntry(entry: StoredEntry | null): boolean {
  return Array.isArray(entry?.paths) && typeof entry.storedAt === 'number' && !!entry.response
}
