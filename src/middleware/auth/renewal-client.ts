// The client that `login` or `refresh` gets, and what its calls say about the outcome.

import { isTransientStatus } from '../../base/transient-status'
import { loggedOutError, RequestError, type CallScope, type Client, type Context } from '../../kit'
import { isErrorPage, readable } from '../shared/readable'
import type { Settings } from './options'
import type { Renewal, TokenSource } from './session'

// A login that is served from a cache, or aborted with a page's calls, would fail all who wait.
const DEFAULTS = { auth: false, isolate: true, signal: null, unwrap: false } as const

export function createRenewalClient<Token>(
  parent: Client,
  source: TokenSource<Token>,
  way: 'login' | 'refresh',
  { requests }: Renewal<Token>,
): Client {
  const { signal } = source.state.session
  const onBehalfOf = () => Array.from(requests)
  // A failed refresh is nothing to show: either the user logs in, or the waiting calls report it.
  const isShown = way === 'login'
  const background = !isShown || onBehalfOf().every((request) => request.background) || undefined
  // A scope of its own, since the view that made the first call does not own the renewal.
  const callScope: CallScope = { signal, onBehalfOf: isShown ? onBehalfOf : undefined }
  const defaults = { ...DEFAULTS, background, callScope, sessionSignal: signal }
  const client = parent.extend(defaults).use((ctx, next) => {
    ctx.beforeSend((request) => {
      if (signal.aborted) throw loggedOutError(request)
    })
    return next()
  })
  return source.prepareClient?.(client, way) || client
}

/**
 * Returns a record that always describes the last call of `client`. The function's own result is
 * not enough: an interceptor may change or hide errors, and a rejection may come with status 200.
 */
export function watchLastCall<Token>(
  client: Client,
  settings: Settings<Token>,
  way: 'login' | 'refresh',
) {
  const lastCall: { error?: unknown; rejection?: RequestError; wasMade?: boolean } = {}
  client.use((ctx, next) => {
    lastCall.error = lastCall.rejection = undefined
    lastCall.wasMade = true
    return next().then(
      () => {
        lastCall.rejection = findRejection(settings, ctx)
        lastCall.error = lastCall.rejection ? undefined : findErrorPage(ctx)
        // `refresh` would make a token of the missing fields. A login may read web pages on purpose.
        if (lastCall.error && way === 'refresh') throw lastCall.error
      },
      (error: unknown) => {
        lastCall.error = error
        throw error
      },
    )
  })
  return lastCall
}

/** The error for a call that has resolved, if its response says that it was rejected. */
export function findRejection<Token>(settings: Settings<Token>, { request, response }: Context) {
  try {
    if (!settings.isExpired(readable(response))) return undefined
  } catch {
    // `isExpired` was written for the API's responses, and this one may have another form.
    return undefined
  }
  return new RequestError('AUTH', 'the server gave no token', { request, response })
}

/** The error for a call that has got a gateway's page, or broken JSON, with a good status. */
function findErrorPage({ request, response }: Context): RequestError | undefined {
  if (
    request.responseType === 'text' ||
    response?.statusCode >= 300 ||
    !isErrorPage(response?.data)
  )
    return undefined
  return new RequestError('PARSE', 'the body is not JSON', { request, response })
}

/** A lost request, a server in trouble, or a Wi-Fi portal's page. Another try may succeed. */
export function isTransient(error: unknown): error is RequestError {
  if (!(error instanceof RequestError) || error.code === 'AUTH') return false
  return !error.response || error.code === 'PARSE' || isTransientStatus(error.response.statusCode)
}
