import { once } from 'node:events'
import http, { type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { loadPrinter } from '../emit/printer'
import { logDrift, progressLine, shortPath, type Log } from '../progress'
import { show } from '../quote'
import { messageOf, Refusal } from '../refusal'
import { describeRoute } from '../route'
import { resolveRoot } from '../store/files'
import { openFolder } from '../store/folder'
import { assertLocalCaller, assertToken, isLoopback } from './access'
import { readPost } from './post'

export interface TypesServerOptions {
  /**
   * 0 picks a free one.
   * @defaultValue 10086
   */
  port?: number
  /** Each `outPutDir` is relative to it, and nothing is written outside. By default the working directory. */
  root?: string
  /**
   * The address to listen on. Any but loopback, such as `0.0.0.0` for a phone, needs `token`.
   * @defaultValue `'127.0.0.1'`
   */
  host?: string
  /** Every post must then carry `Authorization: Bearer <token>`. */
  token?: string
  /** Writes `unknown` in place of `any` for what was only ever seen as `null`, `[]` or `{}`. */
  strict?: boolean
  /**
   * Gets a line for each changed file, drift and refusal.
   * @defaultValue `console.log`
   */
  log?: (line: string) => void
}

export interface TypesServer {
  /** The port that it listens on. */
  port: number
  /** Stops listening and drops open connections. */
  close(): Promise<void>
}

/**
 * Starts the server that turns posted responses into type files.
 *
 * @example
 * ```ts
 * const server = await responseTypesServer({ port: 10086 })
 * ```
 */
export async function responseTypesServer(options: TypesServerOptions = {}): Promise<TypesServer> {
  const { port = 10086, host = '127.0.0.1', token, strict } = options
  const log: Log = options.log ?? ((line) => console.log(line))
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    throw new Refusal(`port must be a number from 0 to 65535, not ${show(port)}`)
  if (token !== undefined && !/^[!-~]{8,}$/.test(token))
    throw new Refusal('token must be 8 or more ASCII characters, with no spaces')
  if (!isLoopback(host) && !token)
    throw new Refusal(
      `host ${show(host)} lets other machines write files here, so it needs a token`,
    )
  const root = resolveRoot(options.root)
  const print = await loadPrinter()

  async function learn(request: IncomingMessage): Promise<string[]> {
    if (token) assertToken(request, token)
    if (request.method !== 'POST')
      throw new Refusal("this is prequest-mini's type server, which takes only POST", 405)
    const sample = await readPost(request)
    const lesson = openFolder(root, sample.outPutDir).learn(sample, print, strict)
    const file = shortPath(root, lesson.file)
    const route = sample.route && describeRoute(sample.route)
    logDrift(log, route ?? file, lesson.drift)
    if (lesson.change === 'created' || lesson.change === 'updated')
      log(progressLine(lesson.change, route, file))
    return lesson.names
  }

  async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    try {
      assertLocalCaller(request, host)
      allowPage(request, response)
      if (request.method === 'OPTIONS') response.writeHead(204).end()
      else reply(response, 200, await learn(request), null)
    } catch (error) {
      reply(response, error instanceof Refusal ? error.statusCode : 500, [], messageOf(error))
      log(progressLine('refused', messageOf(error)))
    }
  }

  const server = http.createServer((request, response) => void answer(request, response))
  await once(server.listen(port, host), 'listening').catch((error: NodeJS.ErrnoException) => {
    if (error.code !== 'EADDRINUSE') throw error
    throw new Refusal(`port ${port} is taken (Taro's H5 server also uses 10086); pick another`)
  })

  return {
    port: (server.address() as AddressInfo).port,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  }
}

function allowPage({ headers }: IncomingMessage, response: ServerResponse): void {
  if (!headers.origin) return
  response.setHeader('access-control-allow-origin', headers.origin)
  response.setHeader('access-control-allow-credentials', 'true')
  response.setHeader(
    'access-control-allow-headers',
    headers['access-control-request-headers'] ?? '',
  )
  response.setHeader('access-control-max-age', '600')
  response.setHeader('vary', 'origin')
}

function reply(response: ServerResponse, statusCode: number, data: string[], error: string | null) {
  response.writeHead(statusCode, { 'content-type': 'application/json; charset=utf-8' })
  response.end(JSON.stringify({ status: error === null, timestamp: Date.now(), data, error }))
}
