// All that a middleware's author needs. Our own middleware imports nothing else of the core.

export { createAbortController, type AbortControllerLike, type AbortSignalLike } from './base/abort'
export type { Call } from './core/calls'
export { PreQuest } from './core/prequest'
export { abortError, RequestError, type ErrorCode, type ErrorCodes } from './core/error'
export type { HttpResponse, PreparedRequest, RequestMeta, RequestOptions } from './core/options'
export type { StandardSchema } from './core/schema'
export type { Client, Context, Middleware, Next } from './core/types'

// A layer, a call and an attempt.
export { aroundAttempt } from './core/around-attempt'
export type { Send } from './core/options'
export { checkOptions } from './core/check'
export { defineMiddleware } from './core/define-middleware'
export { ordered } from './core/order'
export { perCall } from './core/per-call'

// A session, and a call's owner.
export type { CallScope, SessionSignal } from './core/options'
export { hasSessionEnded, loggedOutError } from './core/session'

// A store.
export { guardStore } from './storage/guard'
export type { Store } from './storage/store'

// Requests and responses.
export { createAdapter } from './adapters/miniprogram'
export { requestKey } from './adapters/request-key'
export { resolveURL } from './core/address'
export { copyResponse } from './http/copy-response'
export { encodeRequest } from './http/request'
