export { createAbortController, type AbortControllerLike, type AbortSignalLike } from './core/abort'
export { PreQuest } from './core/client'
export { RequestError, type ErrorCode } from './core/error'
export { InterceptorMiddleware } from './core/interceptors'
export type { HttpResponse, PreparedRequest, RequestOptions } from './core/options'
export type { Adapter, Call, Client, Context, Middleware, Next } from './core/types'
export { wrapper } from './core/wrapper'

export { create, createAdapter } from './adapters/miniprogram'
