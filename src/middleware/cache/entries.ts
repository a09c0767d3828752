import type { HttpResponse } from '../../core/options'
import { guardStore, type GuardedStore } from '../../storage/guard'
import type { Store } from '../../storage/store'

interface StoredEntry {
  key: string
  /** What `invalidate` matches: the path as called and the full URL, both without the query. */
  paths: string[]
  storedAt: number
  /** Missing on a draft until a storable answer has come. */
  response?: HttpResponse
}

export interface Entry extends StoredEntry {
  /** Counts up as requests start. Missing on an entry from an earlier launch. */
  order?: number
  /** Its size in the store, once measured. */
  bytes?: number
}

/** The stored format. Entries run from least to most recently used. */
interface Snapshot {
  version: 1
  entries: StoredEntry[]
}

export interface Entries extends Pick<GuardedStore, 'whenLoaded'> {
  /** Also marks the entry as recently used. */
  get(key: string): Entry | undefined
  /** Announces a request, so that an invalidation can reach it while it is in flight. */
  draft(key: string, paths: string[]): Entry
  /** Stores a draft, unless an invalidation or a later request has overtaken it. False if invalidated. */
  commit(draft: Entry): boolean
  discard(draft?: Entry): void
  /** Drops the entries and drafts that have a matching path. */
  remove(matches: (path: string) => boolean): unknown
}

/** The cache's contents: bounded in memory, with the most recently used copied to `store`. */
export function createEntries(maxEntries: number, maxBytes: number, store?: Store): Entries {
  // A Map iterates in insertion order, which re-inserting turns into order of use.
  const entries = new Map<string, Entry>()
  const drafts = new Set<Entry | undefined>()
  let started = 0
  const storage = guardStore(store, (stored) => {
    const snapshot = stored as Snapshot
    if (snapshot.version === 1) snapshot.entries.filter(isEntry).forEach(insert)
  })

  function insert(entry: Entry): void {
    entries.delete(entry.key)
    entries.set(entry.key, entry)
    if (entries.size > maxEntries) entries.delete(entries.keys().next().value as string)
  }

  function save(): unknown {
    if (!store) return undefined
    let room = maxBytes
    const fits = (entry: Entry) => {
      const size = (entry.bytes ??= storedSize(toStored(entry)))
      return size <= room && (room -= size) >= 0
    }
    const kept = Array.from(entries.values()).reverse().filter(fits).reverse().map(toStored)
    return storage.write(
      kept.length ? ({ version: 1, entries: kept } satisfies Snapshot) : undefined,
    )
  }

  return {
    whenLoaded: storage.whenLoaded,
    get(key) {
      const entry = entries.get(key)
      if (entry) insert(entry)
      return entry
    },
    draft(key, paths) {
      const draft = { key, paths, storedAt: 0, order: ++started }
      drafts.add(draft)
      return draft
    },
    commit(draft) {
      if (!drafts.delete(draft)) return false
      const rival = entries.get(draft.key)
      if (rival && (rival.order || 0) > (draft.order as number)) return true
      draft.storedAt = Date.now()
      // An answer that may not be kept still makes the older one wrong.
      if (draft.response) insert(draft)
      else entries.delete(draft.key)
      if (draft.response || rival) save()
      return true
    },
    discard: (draft) => drafts.delete(draft),
    remove(matches) {
      drafts.forEach((draft) => draft?.paths.some(matches) && drafts.delete(draft))
      entries.forEach((entry) => entry.paths.some(matches) && entries.delete(entry.key))
      return save()
    },
  }
}

function toStored({ key, paths, storedAt, response }: Entry): StoredEntry {
  return { key, paths, storedAt, response }
}

function isEntry(entry: Entry | null): boolean {
  return Array.isArray(entry?.paths) && typeof entry.storedAt === 'number' && !!entry.response
}

/** UTF-8 bytes as JSON, or Infinity if JSON would not bring the entry back as it is. */
function storedSize(entry: StoredEntry): number {
  try {
    const json = JSON.stringify(
      entry,
      function (this: Record<string, unknown>, key, value: unknown) {
        const isBuffer = /Buffer|Map|Set/.test(Object.prototype.toString.call(value))
        if (isBuffer || value !== this[key]) throw new TypeError()
        return value
      },
    )
    // No UTF-16 unit takes more than three bytes. One more for the comma.
    return json.replace(/[^ -~]/g, '...').length + 1
  } catch {
    return Infinity
  }
}
