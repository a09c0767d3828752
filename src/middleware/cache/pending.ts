import { type SessionSignal } from '../../kit'
import type { InFlightRequest } from '../shared/in-flight'
import type { Serialized } from './serialize'

/** A request that the cache has let through, and whose response it may store. */
export interface PendingEntry {
  /** Every key that may hold an older response to this request. */
  keys: string[]
  paths: string[]
  session?: SessionSignal
  /** Counts up as requests start. */
  order: number
  sentAt: number
  /** There if the request revalidates a stale entry. Other stale hits subscribe to it. */
  revalidation?: InFlightRequest
  /** There once a response has come that may be stored. */
  result?: { key: string; serialized: Serialized }
  /** A later request has stored its response first. */
  isSuperseded?: boolean
}

/** The table of pending requests. A response is stored only if its request is still in it. */
export interface PendingTable {
  /** Counts invalidations. Requests from before and after one must not share a response. */
  generation: number
  add(keys: string[], paths: string[]): PendingEntry
  /** A running revalidation of the same entry in the same session, unless it is out of date. */
  findRevalidation(key: string, session?: SessionSignal): PendingEntry | undefined
  /** Takes a request out of the table. False if it was no longer there. */
  remove(pending?: PendingEntry): boolean
  /** Marks the older requests for the same response. */
  supersede(newer: PendingEntry): void
  /** Removes the requests that have a matching path. */
  invalidate(matches: (path: string) => boolean): void
}

export function createPendingTable(): PendingTable {
  const requests = new Set<PendingEntry>()
  let count = 0

  const table: PendingTable = {
    generation: 0,
    add(keys, paths) {
      const pending = { keys, paths, order: ++count, sentAt: Date.now() }
      requests.add(pending)
      return pending
    },
    findRevalidation: (key, session) =>
      Array.from(requests).find((other) => {
        const isRunning = other.revalidation && !other.revalidation.isFinished
        const isSame = other.keys.indexOf(key) >= 0 && other.session === session
        return isRunning && isSame && !other.isSuperseded
      }),
    remove: (pending) => !!pending && requests.delete(pending),
    supersede({ keys, order }) {
      requests.forEach((other) => {
        if (other.order < order && other.keys.some((key) => keys.indexOf(key) >= 0))
          other.isSuperseded = true
      })
    },
    invalidate(matches) {
      table.generation++
      requests.forEach((pending) => pending.paths.some(matches) && requests.delete(pending))
    },
  }
  return table
}
