import { createWarnOnce } from '../base/warn-once'
import {
  defineMiddleware,
  RequestError,
  type HttpResponse,
  type Middleware,
  type PreparedRequest,
} from '../kit'
import { relativePath } from './relative-path'
import { createSampleQueue, type HttpAgent } from './sample-queue'
import { isWebPage } from './web-page'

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
  /** A plain client whose `baseURL` is the type server. It may unwrap its responses. */
  httpAgent: HttpAgent
  /** The folder for the types, relative to the server's root. */
  outPutDir: string
  /** Finds the type server's body in what `httpAgent` resolves to, if it is not that or its `data`. */
  parseResponse?(reply: Reply): unknown
  /** Says what to learn from a response and how to name it. Return `false` to skip this one. */
  typesGeneratorConfig?(
    request: PreparedRequest,
    response: HttpResponse,
  ): TypesGeneratorConfig | false | null | undefined
}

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
  const { httpAgent, outPutDir, parseResponse, typesGeneratorConfig } = options
  if (typeof httpAgent?.request !== 'function')
    throw new RequestError('CONFIG', 'httpAgent must be a client that points at the type server')
  if (typeof outPutDir !== 'string' || !outPutDir)
    throw new RequestError('CONFIG', 'outPutDir must be a folder such as src/types')

  const warn = createWarnOnce('types: ')
  const parse = (reply: unknown) => (parseResponse ? parseResponse(reply as Reply) : reply)
  const post = createSampleQueue(httpAgent, parse, warn)

  function record(request: PreparedRequest, response: HttpResponse): void {
    const config = typesGeneratorConfig ? typesGeneratorConfig(request, response) : {}
    if (!config) return
    if ('then' in Object(config)) return warn('typesGeneratorConfig must not be async')
    const source = 'data' in Object(config) ? config : response
    if (!('data' in Object(source)))
      return warn('a response has no data; let typesGeneratorConfig say what to learn')
    const { data } = source
    if (data === undefined || data === '' || isWebPage(data)) return
    post({
      outPutDir,
      outPutName: config.outPutName,
      interfaceName: config.interfaceName,
      overwrite: request.rewriteType || config.overwrite,
      method: request.method,
      path: relativePath(request),
      partial: data !== response.data || undefined,
      data,
    })
  }

  return defineMiddleware(['rewriteType'], (ctx, next) => {
    if (isSamplePost(ctx.request)) return next()
    return next().then(() => {
      try {
        if (shouldRecord(ctx.request, ctx.response)) record(ctx.request, ctx.response)
      } catch (error) {
        warn('cannot record a response', (error as Error | undefined)?.message)
      }
    })
  })
}

// As global middleware, a layer also sees its own posts and those of any other like it.
function isSamplePost({ data }: PreparedRequest): boolean {
  return 'outPutDir' in Object(data) && 'data' in Object(data)
}

function shouldRecord(request: PreparedRequest, response?: HttpResponse): boolean {
  const { responseType = 'json', transfer } = request
  if (responseType !== 'json' || (transfer && transfer !== 'upload')) return false
  // An error that `validateStatus` let through is not what the route's callers expect.
  return !!response && !response.mocked && !(response.statusCode >= 300)
}
