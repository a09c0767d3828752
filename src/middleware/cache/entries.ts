import { guardStore, type Store } from '../../kit'
import { createSaver } from './saver'
import { serialize } from './serialize'
import { readSnapshot, sizeOf, takeSnapshot, type Entry, type User } from './stored'

export interface Entries {
  /** Takes over what another cache has written to the same storage key. */
  catchUp(): void
  /** Runs `step` once the store has been read, and has been caught up with. */
  whenLoaded(step: () => unknown): unknown
  /** Also marks the entry as recently used. */
  get(key: string): Entry | undefined
  /** Removes what is under `keys`, and adds `entry` if there is one. */
  replace(keys: string[], entry?: Entry): void
  /** Removes an entry, unless a newer one has taken its place. */
  remove(entry: Entry): void
  /** Removes the entries that have a matching path. With `alwaysSaves` it writes even if there is none. */
  invalidate(matches: (path: string) => boolean, alwaysSaves?: boolean): unknown
  /** The user who was last known to have the token with this digest. */
  userWith(token: string): User | undefined
  noteUser(user: User): void
}

interface EntriesOptions {
  maxEntries: number
  maxBytes: number
  store?: Store
  /** Another cache has written to the same storage key, and its entries have replaced these. */
  onReplaced(this: void): void
}

// One for each `auth` that shares the cache, and for a few earlier users.
const MAX_USERS = 4

/** The cache's contents: bounded in memory, with the most recently used copied to `store`. */
export function createEntries(options: EntriesOptions): Entries {
  const { maxEntries, maxBytes, store, onReplaced } = options
  // A Map iterates in insertion order, so inserting an entry again marks it as recently used.
  const entries = new Map<string, Entry>()
  let users: User[] = []

  const storage = guardStore(store, load)
  const catchUp = () => storage.catchUp(followOtherCache)
  const saver =
    store &&
    createSaver(store, () => {
      catchUp()
      const { snapshot, bytes } = takeSnapshot(Array.from(entries.values()), users, maxBytes)
      return { bytes, done: storage.write(snapshot) }
    })

  function load(stored: unknown): void {
    const snapshot = readSnapshot(stored)
    users = snapshot.users
    for (const asStored of snapshot.entries) {
      const { key, paths, storedAt, response } = asStored
      insert({ key, paths, storedAt, serialized: { response }, asStored, isFromStore: true })
    }
  }

  /** Whatever the other cache left out, it may have invalidated. */
  function followOtherCache(written: unknown): void {
    entries.clear()
    saver?.cancel()
    onReplaced()
    if (written) load(written)
  }

  function insert(entry: Entry): void {
    entries.delete(entry.key)
    entries.set(entry.key, entry)
    if (entries.size > maxEntries) entries.delete(entries.keys().next().value as string)
  }

  return {
    catchUp,
    whenLoaded: (step) =>
      storage.whenLoaded(() => {
        catchUp()
        return step()
      }),
    get(key) {
      const entry = entries.get(key)
      if (!entry) return undefined
      if (entry.asStored) entry.serialized = serialize(entry.asStored.response)
      entry.asStored = undefined
      insert(entry)
      return entry
    },
    replace(keys, entry) {
      const removed = keys.filter((key) => entries.delete(key))
      if (entry) insert(entry)
      if (saver && entry && sizeOf(entry) <= maxBytes) saver.noteChange(sizeOf(entry))
      else if (removed.length) saver?.saveNow()
    },
    remove(entry) {
      if (entries.get(entry.key) !== entry) return
      entries.delete(entry.key)
      saver?.saveNow()
    },
    invalidate(matches, alwaysSaves) {
      const sizeBefore = entries.size
      entries.forEach((entry) => entry.paths.some(matches) && entries.delete(entry.key))
      return alwaysSaves || entries.size < sizeBefore ? saver?.saveNow() : undefined
    },
    userWith: (token) => users.find((user) => user.token === token),
    noteUser(user) {
      const { id, token, isFromLogin } = user
      const isNews = !users.some((other) => other.id === id && other.token === token)
      // Without a note, a token's digest is its user's id.
      if (!isNews || (id === token && !isFromLogin)) return
      users = users
        .filter((other) => other.id !== id)
        .concat(user)
        .slice(-MAX_USERS)
      if (entries.size) saver?.saveNow()
    },
  }
}
