import { isTransientStatus } from '../../base/transient-status'
import {
  aroundAttempt,
  hasSessionEnded,
  RequestError,
  type Context,
  type HttpResponse,
  type Next,
  type PreparedRequest,
} from '../../kit'
import { lookUp, type CacheContext, type Hit, type Lookup } from './lookup'
import type { CacheCallOptions } from './options'
import { isTransientError, type Lifetimes } from './policy'
import type { Entry } from './stored'

/** A run through the inner layers that has ended with a response. */
interface Outcome {
  response: HttpResponse
  hit?: Hit
  /** The entry that the run has added. */
  stored?: Entry
  /** Missing if the response is a failure, was invalidated, or belongs to a session that has ended. */
  status?: 'current' | 'superseded'
}

/** Answers one call from an entry or the network, and revalidates a stale entry after it. */
export function serve(
  cache: CacheContext,
  ctx: Context,
  next: Next,
  settings: CacheCallOptions & Lifetimes,
): Promise<void> {
  const { entries, table } = cache
  const { request } = ctx
  const scope = request.callScope
  const sendInward = ctx.checkpoint(next)

  function run(mode: Lookup['mode'], changes?: Partial<PreparedRequest>): Promise<Outcome> {
    const lookup: Lookup = { mode, lifetimes: settings, asCalled: request }
    function prepare(replayed: PreparedRequest): void {
      Object.assign(replayed, changes)
      replayed.cacheGeneration ||= 0
      aroundAttempt(replayed, 'outside', (final, send) =>
        entries.whenLoaded(() => lookUp(cache, lookup, final, send)),
      )
    }

    /** Drops an entry whose response was rejected. Says whether the server may have a better one. */
    function dropHit(): boolean {
      const { hit } = lookup
      if (hit) entries.remove(hit.entry)
      // An earlier launch may have been another build of the app, with another schema.
      return !!hit && (hit.isStale || !!hit.entry.isFromStore)
    }

    return sendInward(prepare).then(
      (response) => {
        if (response?.resolvedError && dropHit()) return run('fetch', changes)
        return commit(cache, lookup, response)
      },
      (error: unknown) => {
        table.remove(lookup.pending)
        if (blamesResponse(error) && dropHit()) return run('fetch', changes)
        // The failure was no attempt's own: a renewal's, that of `totalTimeout`, or a portal's page.
        if (isTransientError(error) && lookup.findFallback?.()) return run('fallback', changes)
        throw error
      },
    )
  }

  function revalidate({ entry, session }: Hit): void {
    if (hasSessionEnded(session)) return
    const inBackground = { signal: scope?.signal || null, background: true }

    function announce({ response, status }: Outcome): void {
      if (!status || ctx.signal.aborted || scope?.signal.aborted || session?.aborted) return
      scope?.onRevalidated?.()
      settings.onUpdate?.(response)
    }

    void run('revalidate', inBackground)
      // The caller must not get this response after a newer one, so it gets the newer one.
      .then((outcome) => (outcome.status === 'superseded' ? run('read', inBackground) : outcome))
      .then(announce, (error: unknown) => {
        if (needsOuterRenewal(request, error)) entries.remove(entry)
        else if (isTransientError(error)) scope?.onStaleIfError?.()
      })
  }

  return run(settings.refresh || scope?.needsFresh ? 'fetch' : 'read').then((outcome) => {
    const { response, hit, stored } = outcome
    ctx.response = response
    // The app's own outer middleware, or an interceptor, may still reject the response.
    const entry = hit?.entry || stored
    ctx.onSettled((failure) => {
      if (entry && failure && blamesResponse(failure.error)) entries.remove(entry)
    })
    if (hit) scope?.onStoredReply?.(hit.entry.storedAt)
    if (hit?.isFallback) scope?.onStaleIfError?.()
    else if (hit?.isStale) revalidate(hit)
  })
}

/** Stores the response of a run's last attempt, now that the inner layers have accepted it. */
function commit({ entries, table }: CacheContext, lookup: Lookup, response: HttpResponse): Outcome {
  const { hit, pending } = lookup
  if (hit) return { response, hit, status: 'current' }
  entries.catchUp()
  const isPending = pending && table.remove(pending)
  if (!isPending || response?.resolvedError || hasSessionEnded(pending.session)) return { response }
  if (pending.isSuperseded) return { response, status: 'superseded' }

  const { keys, paths, sentAt, result } = pending
  const stored = result && { ...result, paths, sentAt, storedAt: Date.now() }
  table.supersede(pending)
  // A response that may not be stored still makes the older one wrong.
  entries.replace(keys, stored)
  return { response, stored, status: 'current' }
}

/** An abort, or a final error such as a failed login, says nothing about the response. */
function blamesResponse(error: unknown): boolean {
  return !(error instanceof RequestError && (error.code === 'ABORT' || error.isFinal))
}

/**
 * True if the server may have rejected a token that an outer layer renews. No revalidation passes
 * that layer, so the entry must go, and then the next call does.
 */
function needsOuterRenewal({ sessionSignal }: PreparedRequest, error: unknown): boolean {
  const status = error instanceof RequestError && error.response?.statusCode
  return status === 401 || (!!status && !!sessionSignal && !isTransientStatus(status))
}
