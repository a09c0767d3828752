import { configError } from '../core/error'
import type { HttpResponse, PreparedRequest } from '../core/options'
import type { Middleware } from '../core/types'
import { relativePath } from './relative-path'

/** What the type server answers. */
export interface TypesServerAnswer {
  status: boolean
  timestamp: number
  /** The names of the generated types. */
  data: string[]
  error: string | null
}

/** Each field that is left out keeps its default. */
export interface TypesGeneratorConfig {
  /** What to learn from, by default the body. Anything else stays out of `routes.ts`. */
  data?: unknown
  /** The file, without `.ts`. By default it is named by method and route: `getUsersId`. */
  outPutName?: string
  /** The root type. By default the capitalised file name. */
  interfaceName?: string
  /** `true` starts again from this sample and `false` leaves an existing file alone. By default it learns. */
  overwrite?: boolean
}

export interface TypesClientOptions<Reply = HttpResponse> {
  /** While false, the middleware does nothing. Never leave it on in a release. */
  enable: boolean
  /** A plain client whose `baseURL` is the type server. */
  httpAgent: { request(options: { method: string; data: unknown; timeout: number }): unknown }
  /** The folder for the types, relative to the server's root. */
  outPutDir: string
  /** Takes the server's answer out of what `httpAgent` resolves to. By default its `data`. */
  parseResponse?(reply: Reply): unknown
  /** Says what to learn from a response and how to name it. Return `false` to skip this one. */
  typesGeneratorConfig?(
    request: PreparedRequest,
    response: HttpResponse,
  ): TypesGeneratorConfig | false | null | undefined
}

const TIMEOUT = 10000
// Bounds the memory that samples take while the server is slow.
const MAX_WAITING = 200

/**
 * Posts each response to the type server, in the background.
 *
 * @example
 * ```ts
 * const httpAgent = create(wx.request, { baseURL: 'http://127.0.0.1:10086' })
 * api.use(responseTypesClient({ enable: isDevelopment, httpAgent, outPutDir: 'src/types' }))
 * ```
 */
export function responseTypesClient<Reply = HttpResponse>(
  options: TypesClientOptions<Reply>,
): Middleware {
  if (!options?.enable) return (_ctx, next) => next()
  const { httpAgent, outPutDir, parseResponse = bodyOf, typesGeneratorConfig } = options
  if (typeof httpAgent?.request !== 'function')
    throw configError('httpAgent must be a client that points at the type server')
  if (typeof outPutDir !== 'string' || !outPutDir)
    throw configError('outPutDir must be a folder such as src/types')

  const waiting: string[] = []
  const warned = new Set<string>()

  function warnOnce(problem: string, cause?: Partial<Error>): void {
    if (warned.has(problem)) return
    warned.add(problem)
    const detail = cause?.message ? ` (${cause.message})` : ''
    console.warn(`[prequest-mini] types: ${problem}${detail}`)
  }

  function record(request: PreparedRequest, response: HttpResponse): void {
    const config = typesGeneratorConfig ? typesGeneratorConfig(request, response) : {}
    if (!config) return
    const data = 'data' in config ? config.data : response.data
    if (data === undefined || data === '' || waiting.length >= MAX_WAITING) return
    // Serialised now, before the app can change the response.
    const sample = JSON.stringify({
      outPutDir,
      outPutName: config.outPutName,
      interfaceName: config.interfaceName,
      overwrite: request.rewriteType || config.overwrite,
      method: request.method,
      path: relativePath(request),
      partial: data !== response.data || undefined,
      data,
    })
    if (waiting.push(sample) === 1) setTimeout(postNext, 0)
  }

  // One at a time, since WeChat gives the whole app only ten connections.
  function postNext(): void {
    void new Promise((resolve) => {
      const data: unknown = JSON.parse(waiting[0] as string)
      resolve(httpAgent.request({ method: 'POST', data, timeout: TIMEOUT }))
    })
      .then((reply) => {
        const answer = parseResponse(reply as Reply) as Partial<TypesServerAnswer> | undefined
        if (!answer?.status)
          warnOnce(answer?.error || 'httpAgent does not point at the type server')
      })
      .catch((error?: Error & { response?: HttpResponse<TypesServerAnswer | undefined> }) => {
        const refusal = error?.response?.data?.error
        if (typeof refusal === 'string') warnOnce(refusal)
        else warnOnce('no answer from the server; run "npx prequest-mini types serve"', error)
      })
      .then(() => {
        waiting.shift()
        if (waiting.length > 0) postNext()
      })
  }

  return (ctx, next) => {
    // As global middleware, this layer also sees its own posts.
    if ((ctx.request.data as { outPutDir?: unknown } | undefined)?.outPutDir === outPutDir)
      return next()
    return next().then(() => {
      try {
        if (isRealJson(ctx.request, ctx.response)) record(ctx.request, ctx.response)
      } catch (error) {
        warnOnce('cannot record a response', error as Error)
      }
    })
  }
}

function bodyOf(reply: unknown): unknown {
  return (reply as HttpResponse | undefined)?.data
}

function isRealJson(request: PreparedRequest, response?: HttpResponse & { mocked?: boolean }) {
  const { responseType = 'json', transfer = 'upload' } = request
  if (!response || response.mocked || responseType !== 'json' || transfer !== 'upload') return false
  // An error that `validateStatus` let through is not what the route's callers expect.
  return !(response.statusCode >= 300)
}
