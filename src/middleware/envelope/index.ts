import type { Fields } from '../../base/plain-object'
import {
  aroundAttempt,
  defineMiddleware,
  ordered,
  RequestError,
  type Context,
  type HttpResponse,
  type Middleware,
  type PreparedRequest,
} from '../../kit'
import { isErrorPage, readable } from '../shared/readable'
import { bodyOf, isCode, messageText, usualMessage } from './body'
import { classify } from './classify'
import { checkEnvelopeOptions, type EnvelopeOptions } from './options'

export type { EnvelopeOptions }

/**
 * Rejects with `BUSINESS` when the body of a response says that the call failed.
 *
 * @example
 * ```ts
 * api.use(envelope({ success: 0, code: 'errno', message: 'errmsg' }))
 * const order = await api.unwrap('data').post('/orders', { data })
 * ```
 */
export function envelope<Body = Record<string, unknown>>(
  options: EnvelopeOptions<Body>,
): Middleware {
  const settings = { ...options } as EnvelopeOptions
  checkEnvelopeOptions(settings)
  const { code = 'code', message, strict, reject = true } = settings

  function addDetails(error: RequestError, body: Fields): RequestError {
    const text = message ? messageText(body[message]) : usualMessage(body)
    if (isCode(body[code])) error.businessCode = body[code]
    if (text) error.serverMessage = text
    return error
  }

  /** Throws if the body says that the call failed. Returns whether it is an envelope at all. */
  function checkCode(request: PreparedRequest, response: HttpResponse): boolean {
    const body = bodyOf(response)
    const outcome = body && classify(body, settings)
    if (!body || outcome !== 'failure') return !!outcome
    const reason = isCode(body[code]) ? `${code} ${String(body[code])}` : 'the server said no'
    const details = { request, response: readable(response) }
    throw addDetails(new RequestError('BUSINESS', reason, details), body)
  }

  function checkOtherBody(request: PreparedRequest, response: HttpResponse): void {
    if (!expectsJson(request) || response?.statusCode >= 300) return
    // Text has no field to unwrap, so such a call would resolve to `undefined`.
    if (!strict && !(typeof request.unwrap === 'string' && isErrorPage(response?.data))) return
    const error = new RequestError('PARSE', `the body is not JSON with ${code}`, {
      request,
      response,
    })
    rethrow(error)
  }

  /** An `HTTP` or `PARSE` error keeps its code, and gains what its body says. */
  function rethrow(error: unknown): never {
    if (!(error instanceof RequestError)) throw error
    const body = (error.code === 'HTTP' || error.code === 'PARSE') && bodyOf(error.response)
    throw body ? addDetails(error, body) : error
  }

  const middleware = defineMiddleware(['envelope'], (ctx, next) => {
    const { request } = ctx
    if (request.envelope === false) return next()
    let wasEnvelope = false
    let hadCode = false

    // At the adapter, so that no layer takes a failure for a success, whatever their order.
    aroundAttempt(request, 'outside', (final, send) =>
      Promise.resolve(send(final) as HttpResponse).then((response) => {
        wasEnvelope = checkCode(final, response)
        hadCode = isCode(bodyOf(response)?.[code])
        return response
      }, rethrow),
    )
    const checked = next().then(() => {
      // An inner layer may have answered without the adapter, as a mock does, or decrypted the body.
      if (hadCode || checkCode(request, ctx.response) || wasEnvelope) return
      checkOtherBody(request, ctx.response)
    }, rethrow)
    return reject ? checked : checked.catch((error: unknown) => resolveBusinessError(ctx, error))
  })
  return ordered('envelope', middleware)
}

/** The call resolves, but the outer layers can still tell that it failed. */
function resolveBusinessError(ctx: Context, error: unknown): void {
  const isBusinessError = error instanceof RequestError && error.code === 'BUSINESS'
  // A final error is another call's, such as the login's that this one waited for.
  if (!isBusinessError || error.isFinal || !error.response || !expectsJson(ctx.request)) throw error
  // Not enumerable, so that the response still compares and prints as the server sent it.
  Object.defineProperty(error.response, 'resolvedError', { value: error, configurable: true })
  ctx.response = error.response
}

/** False for a call that asks for text, bytes, a file, a stream, a socket or no body. */
function expectsJson({ method, responseType, transfer }: PreparedRequest): boolean {
  const asksForOther = responseType === 'text' || responseType === 'arraybuffer'
  return method !== 'HEAD' && !asksForOther && (!transfer || transfer === 'upload')
}
