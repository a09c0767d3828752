import { once } from 'node:events'
import http from 'node:http'

const servers = []

afterEach(() => servers.splice(0).forEach((server) => server.close().closeAllConnections()))

/**
 * An API on a free port. `bodies` maps a path to its JSON, or to a function of the request and the
 * response that gives it. Any other path is a 404.
 */
export async function startApi(bodies) {
  const requests = []
  const server = http.createServer(async (request, response) => {
    requests.push(`${request.method} ${request.url}`)
    const known = bodies[request.url.split('?')[0]]
    if (known === undefined) response.statusCode = 404
    const body = typeof known === 'function' ? await known(request, response) : known
    response.end(JSON.stringify(body))
  })
  servers.push(server)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { baseURL: `http://127.0.0.1:${server.address().port}`, bodies, requests }
}
