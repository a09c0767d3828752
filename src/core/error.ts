import { resolveURL, split } from './address'
import type { HttpResponse, PreparedRequest } from './options'

/** The codes of `RequestError`, as keys. Middleware adds its own by declaration merging. */
export interface ErrorCodes {
  ABORT: true
  TIMEOUT: true
  NETWORK: true
  INTERRUPTED: true
  DOMAIN: true
  HTTP: true
  PARSE: true
  CONFIG: true
}

export type ErrorCode = keyof ErrorCodes

export interface ErrorDetails {
  /** Missing only when no request is involved, as with a bad option to a factory. */
  request?: PreparedRequest
  /** There when the server has responded: always for `HTTP`. */
  response?: HttpResponse
  /** What the kernel reported, the abort reason, or what else led to the failure. */
  cause?: unknown
}

/** Every failure that the SDK raises. It is safe to log: `[GET] https://a.test/me: HTTP 404`. */
export interface RequestError extends Error, ErrorDetails {
  code: ErrorCode
  /** Sending the call again would be wrong, as after a failed login. No middleware may do so. */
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
  const subject = request ? `[${request.method}] ${split(resolveURL(request)).start}: ` : ''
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

/** The `ABORT` error of a request. Its `cause` is the reason of the request's signal. */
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
