// What the cache does at the adapter. There a request has its token, its cookies and whatever the
// app's own middleware has added, so its key is complete.

import {
  type SessionSignal,
  abortError,
  hasSessionEnded,
  type Send,
  type HttpResponse,
  type PreparedRequest,
} from '../../kit'
import { startRequest } from '../shared/in-flight'
import type { Digest } from './digest'
import type { Entries } from './entries'
import { allKeys, keysOf, type Keys } from './keys'
import type { CacheOptions } from './options'
import type { PendingEntry, PendingTable } from './pending'
import { barePath, isStorable, isTransientError, removeCookies, type Lifetimes } from './policy'
import { deserialize, isAsParsed, parseWith, serialize } from './serialize'
import type { Entry } from './stored'
import type { Users } from './users'

/** What the calls through one cache share. */
export interface CacheContext {
  options: CacheOptions
  entries: Entries
  table: PendingTable
  users: Users
  digest: Digest
}

/** One run through the inner layers, and what the cache did for its last attempt. */
export interface Lookup {
  /**
   * Only `read` may use an entry, and `fallback`, which follows a `read` that has failed. Runs that
   * `revalidate` one key share their request.
   */
  mode: 'read' | 'fallback' | 'fetch' | 'revalidate'
  lifetimes: Lifetimes
  /** The request as it reached the cache. */
  asCalled: PreparedRequest
  hit?: Hit
  pending?: PendingEntry
  /** Finds the entry that may answer the last attempt of a `read` after a failure. */
  findFallback?(): Hit | undefined
}

export interface Hit {
  entry: Entry
  response: HttpResponse
  isStale: boolean
  /** It answers because the request has failed. */
  isFallback?: boolean
  session?: SessionSignal
}

/** Gives one attempt its response, from an entry or from `send`. */
export function lookUp(
  { options, entries, table, users, digest }: CacheContext,
  lookup: Lookup,
  request: PreparedRequest,
  send: Send,
): unknown {
  // The store may have taken a while to load.
  if (request.signal?.aborted) throw abortError(request)
  // An inner layer may be trying again, and only its last attempt counts.
  table.remove(lookup.pending)
  const { mode, lifetimes } = lookup
  const keys = keysOf(request, digest, options.ignore, users.withUserId(request, lookup.asCalled))

  function findFallback(): Hit | undefined {
    const isAllowed = keys && lifetimes.fallbackFor && !hasSessionEnded(request.sessionSignal)
    const hit = isAllowed ? findHit(entries, keys, request, 0, lifetimes.fallbackFor) : undefined
    return hit && { ...hit, isFallback: true }
  }

  lookup.hit = undefined
  if (mode === 'fallback') lookup.hit = findFallback()
  if (mode === 'read' && keys) {
    // With a `ttl` of 0, even the entry that a revalidation has just stored would be stale.
    const freshFor = request.callScope?.skipsRevalidation ? Infinity : lifetimes.freshFor
    lookup.hit = findHit(entries, keys, request, freshFor, lifetimes.usableFor)
    lookup.findFallback = findFallback
  }
  if (lookup.hit) return lookup.hit.response

  // Keeps a layer that shares requests from joining one from before an invalidation.
  request.cacheGeneration = (request.cacheGeneration || 0) + table.generation
  if (!keys) return send(request)

  const { path, pathParams } = lookup.asCalled
  const pending = table.add(allKeys(keys), [barePath({ path, pathParams }), barePath(request)])
  pending.session = request.sessionSignal
  lookup.pending = pending

  function revalidate(key: string): Promise<HttpResponse> {
    const running = table.findRevalidation(key, pending.session)
    // A shared response is as old as the request that it answers.
    if (running) Object.assign(pending, { order: running.order, sentAt: running.sentAt })
    pending.revalidation = running?.revalidation || startRequest(request, send)
    return pending.revalidation.subscribe(request)
  }

  const sending = mode === 'revalidate' ? revalidate(keys.parsed) : send(request)
  return Promise.resolve(sending as HttpResponse).then(
    (response) => {
      // A copy is made now, since the inner layers may change the response.
      if (isStorable(response, options.shouldCache))
        pending.result = toResult(request, response, keys)
      return response
    },
    (error: unknown) => {
      // Here, before `retry` or `resume` can make the user wait.
      lookup.hit = isTransientError(error) ? lookup.findFallback?.() : undefined
      if (!lookup.hit) throw error
      table.remove(pending)
      return lookup.hit.response
    },
  )
}

function findHit(
  entries: Entries,
  keys: Keys,
  request: PreparedRequest,
  freshFor: number,
  usableFor: number,
): Hit | undefined {
  const entry = (keys.text && entries.get(keys.text)) || entries.get(keys.parsed)
  if (!entry) {
    const withToken = keys.withToken?.()
    return withToken && findHit(entries, withToken, request, freshFor, usableFor)
  }
  const { callScope: scope, sessionSignal: session } = request
  // A slow response may be older than one that arrived before it, so its request's time counts.
  if ((entry.sentAt ?? entry.storedAt) < (scope?.notBefore ?? 0)) return undefined
  const age = Date.now() - entry.storedAt
  // A negative age means that the clock was set back, and then nothing is known.
  if (age < 0 || age >= usableFor) return undefined

  const response = deserialize(entry.serialized)
  if (entry.key === keys.text && !parseWith(request, response)) return undefined
  const isStale = age >= freshFor
  response.fromCache = isStale ? 'stale' : 'fresh'
  return { entry, response, isStale, session }
}

function toResult(request: PreparedRequest, response: HttpResponse, keys: Keys) {
  const textKey = keys.text && isAsParsed(request, response) ? keys.text : undefined
  const serialized = serialize(textKey ? { ...response, data: response.rawText } : response)
  removeCookies(serialized.response)
  return { key: textKey ?? keys.parsed, serialized }
}
