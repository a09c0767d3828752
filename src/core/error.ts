import { resolvePath } from '../http/path'
import type { HttpResponse, PreparedRequest } from './options'

export type ErrorCode =
  | 'ABORT'
  | 'TIMEOUT'
  | 'NETWORK'
  | 'INTERRUPTED'
  | 'DOMAIN'
  | 'HTTP'
  | 'PARSE'
  | 'CONFIG'
  | 'VALIDATION'

export interface ErrorDetails {
  /** Missing only when no request is involved, as with a bad option to a factory. */
  request?: PreparedRequest
  /** There when the server answered: always for `HTTP` and `VALIDATION`. */
  response?: HttpResponse
  /** What the kernel reported, the abort reason, or a schema's issues. */
  cause?: unknown
}

/** Every failure that the SDK raises. It is safe to log: `[GET] https://a.test/me: HTTP 404`. */
export interface RequestError extends Error, ErrorDetails {
  code: ErrorCode
  /** Sending the call again would be wrong, as after a failed login. `retry` and `resume` obey. */
  isFinal?: boolean
}

export interface RequestErrorConstructor {
  new (code: ErrorCode, reason: string, details?: ErrorDetails): RequestError
  readonly prototype: RequestError
}

// A query, or the user and password before a host, also where a kernel's message quotes the URL.
const SECRETS = /\?\S*|(\/\/)[^/\s]*@/g

// Not a class: lowered to ES5, `extends Error` needs Reflect and a kilobyte of helpers.
export const RequestError = function (code: ErrorCode, reason: string, details: ErrorDetails = {}) {
  const { request } = details
  const subject = request ? `[${request.method}] ${resolvePath(request).split(/[?#]/)[0]}: ` : ''
  const error = new Error((subject + reason).replace(SECRETS, '$1')) as RequestError
  error.name = 'RequestError'
  error.code = code
  // The details hold credentials. Loggers and JSON.stringify do not follow hidden getters.
  Object.keys(details).forEach((key) =>
    Object.defineProperty(error, key, { get: () => details[key as keyof ErrorDetails] }),
  )
  return Object.setPrototypeOf(error, RequestError.prototype) as RequestError
} as unknown as RequestErrorConstructor

Object.setPrototypeOf(RequestError.prototype, Error.prototype)

export function abortError(request: PreparedRequest): RequestError {
  const { signal } = request
  return new RequestError('ABORT', 'aborted', { request, cause: signal && signal.reason })
}

export function configError(reason: string, request?: PreparedRequest): RequestError {
  return new RequestError('CONFIG', reason, { request })
}

export function assertFunction(value: unknown, name: string): void {
  if (typeof value !== 'function') throw configError(`${name} must be a function`)
}
