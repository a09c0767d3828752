export { create } from '../adapters/miniprogram'
export type { MiniProgramOptions, MiniProgramResponse } from '../adapters/miniprogram/types'
export {
  createAbortController,
  type AbortControllerLike,
  type AbortSignalLike,
} from '../base/abort'
export type { Call } from '../core/calls'
export { PreQuest } from '../core/prequest'
export { defineMiddleware } from '../core/define-middleware'
export { RequestError, type ErrorCode, type ErrorCodes } from '../core/error'
export type { HttpResponse, PreparedRequest, RequestMeta, RequestOptions } from '../core/options'
export type { StandardSchema } from '../core/schema'
export type { Adapter, Client, Context, Middleware, Next } from '../core/types'
