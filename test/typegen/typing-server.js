import http from 'node:http'
import { responseTypesServer } from 'prequest-mini/typegen'
import { createProject } from './project'

const servers = []

afterEach(() => Promise.all(servers.splice(0).map((server) => server.close())))

/** A type server on a free port, with its project and its log. It is closed after the test. */
export async function startServer(options, project = createProject()) {
  const log = []
  const server = await responseTypesServer({
    port: 0,
    root: project.root,
    log: (line) => log.push(line.replace(/ +/g, ' ')),
    ...options,
  })
  servers.push(server)
  const url = `http://127.0.0.1:${server.port}`

  // Not fetch, which would not let a test set Host or Origin.
  const send = (body, { path = '/', ...init } = {}) =>
    new Promise((resolve, reject) => {
      const request = http.request(url + path, { method: 'POST', ...init }, async (response) => {
        const text = Buffer.concat(await response.toArray()).toString()
        const { statusCode, headers } = response
        resolve({ statusCode, headers, answer: text && JSON.parse(text) })
      })
      request.on('error', reject).end(body)
    })

  /** Posts a sample, by default for `types/user.ts`. */
  function post(fields, init) {
    const names = 'path' in fields ? {} : { outPutName: 'user', interfaceName: 'User' }
    return send(JSON.stringify({ outPutDir: 'types', ...names, ...fields }), init)
  }

  return { ...server, url, project, log, send, post }
}
