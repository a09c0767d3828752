const { once } = require('node:events')
const http = require('node:http')
const { Refusal, sendJson } = require('./messages')
const { createRoutes } = require('./routes')
const { createSessions } = require('./sessions')

const LOCAL_PAGE = /^https?:\/\/(localhost|127\.0\.0\.1)(:\d+)?$/

const bearerToken = (request) => request.headers.authorization?.replace(/^Bearer /, '')

/**
 * Starts the tea shop's API on loopback.
 *
 * @param {object} [options]
 * @param {number} [options.port] 0 picks a free one.
 * @param {number} [options.tokenTtl] Milliseconds until a token expires.
 * @param {number} [options.wordDelay] Milliseconds between the words of a chat answer.
 * @param {Function} [options.onExchange] Called with each entry of `log` once it has ended.
 */
async function startApi({ port = 0, tokenTtl = 300_000, wordDelay = 60, onExchange } = {}) {
  const sessions = createSessions(tokenTtl)
  const delays = { report: 8000, word: wordDelay }
  const routes = compile(createRoutes({ sessions, delays }))
  const log = []

  const server = http.createServer((request, response) => {
    allowLocalPage(request, response)
    if (request.method === 'OPTIONS') return response.writeHead(204).end()
    log.push(record(request, response, onExchange))
    answer(request, response, routes, sessions).catch((error) => {
      if (response.headersSent || response.destroyed) response.destroy()
      else sendJson(response, error.status ?? 500, { message: error.message })
    })
  })
  // The backlog lets a test open a thousand connections at once.
  await once(server.listen({ port, host: '127.0.0.1', backlog: 4096 }), 'listening')

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    /** `{ method, url, token, at, status, ms }` a request; `status` is 'aborted' if the client left. */
    log,
    /** Milliseconds for the report and between the words of an answer. A test may change them. */
    delays,
    get logins() {
      return sessions.logins
    },
    expireTokens: sessions.expireAll,
    async close() {
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}

function compile(routes) {
  return Object.entries(routes).map(([route, handle]) => {
    const source = route.replaceAll('.', '\\.').replace(/:(\w+)/g, '(?<$1>[^/]+)')
    return { pattern: new RegExp(`^${source}$`), handle }
  })
}

async function answer(request, response, routes, sessions) {
  const { pathname, searchParams: query } = new URL(request.url, 'http://127.0.0.1')
  const line = `${request.method} ${pathname}`
  const route = routes.find(({ pattern }) => pattern.test(line))
  if (!route) throw new Refusal(404, `There is no route ${line}.`)
  if (pathname !== '/login' && !sessions.accepts(bearerToken(request))) {
    throw new Refusal(401, 'The token is missing or has expired.')
  }

  const hangUp = new AbortController()
  response.on('close', () => hangUp.abort())
  const params = route.pattern.exec(line).groups
  const body = await route.handle({ request, response, params, query, signal: hangUp.signal })
  if (body !== undefined) sendJson(response, 200, body)
}

function allowLocalPage({ headers }, response) {
  if (!LOCAL_PAGE.test(headers.origin)) return
  response.setHeader('access-control-allow-origin', headers.origin)
  response.setHeader('access-control-allow-credentials', 'true')
  response.setHeader('access-control-allow-headers', 'authorization, content-type')
  response.setHeader('vary', 'origin')
}

function record(request, response, onExchange) {
  const { method, url } = request
  const entry = { method, url, token: bearerToken(request), at: Date.now() }
  response.on('close', () => {
    entry.status = response.writableEnded ? response.statusCode : 'aborted'
    entry.ms = Date.now() - entry.at
    onExchange?.(entry)
  })
  return entry
}

module.exports = { startApi }
