import fs from 'node:fs'
import { auth, create } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { responseTypesGenerator } from 'prequest-mini/typegen'
import { startApi } from './json-api'
import { createProject, until } from './project'

async function setUp(bodies) {
  const api = await startApi(bodies)
  const project = createProject()
  const log = []
  const run = (endpoints, config) =>
    responseTypesGenerator({
      baseURL: api.baseURL,
      root: project.root,
      outPutDir: 'types',
      endpoints,
      log: (line) => log.push(line.replace(/ +/g, ' ')),
      ...config,
    })
  return { ...api, project, log, run }
}

const outcomes = ({ results }) => results.map(({ outcome }) => outcome)

test('writes a type for each route, and the route map', async () => {
  const { run, project, log, requests } = await setUp({
    '/users/7': { id: 7 },
    '/users/8': { id: 8, vip: true },
    '/search': ['tea'],
  })
  const report = await run([
    '/users/7?key=secret',
    { path: '/users/:id', pathParams: { id: 8 } },
    { method: 'POST', path: '/search', data: { q: 't' }, interfaceName: 'Hits' },
    'put /search',
  ])

  expect(report.ok).toBe(true)
  expect(requests).toContain('GET /users/7?key=secret')
  expect(project.types('types/getUsersId.ts')).toEqual(['GetUsersId { id: number; vip?: boolean }'])
  expect(project.types('types/routes.ts')).toEqual([
    "Routes { '/search': { post: Hits; put: PutSearch }; '/users/:id': { get: GetUsersId } }",
  ])
  expect(log).toEqual([
    'created GET /users/7 types/getUsersId.ts',
    'updated GET /users/:id types/getUsersId.ts',
    'created POST /search types/hits.ts',
    'created PUT /search types/putSearch.ts',
  ])
})

test("goes through the user's own client and its login", async () => {
  const { run, baseURL, project } = await setUp({
    '/me': ({ headers }) => ({ [headers.authorization]: 1 }),
  })
  const client = create(createHost('wx').request, { baseURL }).use(auth({ login: async () => 'T' }))
  await run(['/me'], { client, baseURL: undefined })
  expect(project.types('types/getMe.ts')).toEqual(["GetMe { 'Bearer T': number }"])
})

test('learns the whole body through unwrap(), and names an interceptor that hides it', async () => {
  const { run, baseURL, project } = await setUp({ '/me': { statusCode: 200, data: 1 } })
  const client = create(createHost('wx').request, { baseURL })
  await run(['/me'], { client: client.unwrap('data') })

  client.interceptor.response.use(({ data }) => data)
  const { results } = await run(['/me'], { client, force: true })
  expect(results[0].error.message).toContain('drop what unwraps it')
  expect(project.types('types/getMe.ts')).toEqual(['GetMe { statusCode: number; data: number }'])
})

test('without a client or a baseURL, only full URLs work', async () => {
  const { run, baseURL } = await setUp({ '/a': 1 })
  const report = await run(['/a', `${baseURL}/a`], { baseURL: undefined })
  expect(outcomes(report)).toEqual(['failed', 'created'])
  expect(report.results[0].error.message).toContain('give the config a client, or a baseURL')
})

test('routes.ts follows deleted files, even if nothing is fetched', async () => {
  const { run, project } = await setUp({ '/a': 1, '/b': 1 })
  await run(['/a', '/b'])
  for (const file of ['getB.ts', 'routes.ts']) {
    fs.rmSync(project.at(`types/${file}`))
    expect(outcomes(await run(['/a']))).toEqual(['skipped'])
    expect(project.types('types/routes.ts')).toEqual(["Routes { '/a': { get: GetA } }"])
  }
})

test('keeps to the concurrency limit, and uses it', async () => {
  const held = []
  let most = 0
  const hold = () =>
    new Promise((resolve) => {
      most = Math.max(most, held.push(resolve))
      // The pause gives a fourth request, if there were one, time to arrive.
      if (held.length === 3) setTimeout(() => held.splice(0).forEach((answer) => answer(1)), 30)
    })
  const { run } = await setUp({ '/a': hold })
  expect((await run(Array(9).fill('/a'), { concurrency: 3 })).ok).toBe(true)
  expect(most).toBe(3)
})

test('skips what has types, until force starts them again', async () => {
  const { run, bodies, requests, project } = await setUp({ '/a/1': { old: 1 }, '/a/2': { y: 1 } })
  await run(['/a/1'])
  bodies['/a/1'] = { x: 1 }
  expect(outcomes(await run(['/a/1', '/a/2']))).toEqual(['skipped', 'skipped'])
  expect(requests).toHaveLength(1)

  await run(['/a/1', '/a/2'], { force: true })
  expect(project.types('types/getAId.ts')).toEqual(['GetAId { x?: number; y?: number }'])
})

test('reports each failure and goes on', async () => {
  const { run, log } = await setUp({
    '/ok': 1,
    '/silent': () => new Promise(() => {}),
    '/empty': () => {},
    '/page': (_request, response) => void response.write('<html>Log in</html>'),
  })
  const report = await run([
    '/missing',
    { path: '/silent', timeout: 20 },
    '/empty',
    '/page',
    { path: '/ok', outPutName: '../up' },
    '/ok',
  ])

  expect(report.ok).toBe(false)
  expect(report.results[0].error.code).toBe('HTTP')
  expect(log).toEqual([
    expect.stringMatching(/^failed GET \/missing .*HTTP 404/),
    expect.stringMatching(/^failed GET \/silent .*20 ms/),
    expect.stringMatching(/^failed GET \/empty .*no body/),
    expect.stringMatching(/^failed GET \/page .*web page/),
    expect.stringMatching(/^failed GET \/ok outPutName/),
    'created GET /ok types/getOk.ts',
  ])
})

test('check reports drift and missing types, and writes nothing', async () => {
  const { run, bodies, project } = await setUp({
    '/a': { id: 1, name: '' },
    '/b': { id: 1 },
    '/c': 1,
  })
  expect((await run(['/a'], { check: true })).ok).toBe(false)
  expect(fs.readdirSync(project.root)).toEqual([])

  await run(['/a', '/b'])
  const before = project.snapshot()
  bodies['/b'].added = 1
  expect((await run(['/a', '/b'], { check: true })).ok).toBe(true)
  bodies['/a'] = { id: '1' }
  const report = await run(['/a', '/b', '/c'], { check: true })

  expect([report.ok, ...outcomes(report)]).toEqual([false, 'drifted', 'unchanged', 'missing'])
  expect(report.results[0].drift).toEqual([
    { field: 'id', before: 'number', after: 'string' },
    { field: 'name', before: 'string', after: 'missing' },
  ])
  expect(project.snapshot()).toEqual(before)
})

test('watch runs again on a change, and outlives a broken list', async () => {
  const { run, project, log } = await setUp({ '/a': 1, '/b': 'b' })
  project.write('list.json', '["/a"]')
  const report = await run(() => JSON.parse(project.read('list.json')), { watch: ['list.json'] })
  try {
    project.write('list.json', '["/a",')
    await until(() => log.some((line) => line.startsWith('failed')))
    project.write('list.json', '["/a", "/b"]')
    await until(() => log.includes('created GET /b types/getB.ts'))
  } finally {
    await report.close()
  }
  expect(log).toContain('skipped GET /a types/getA.ts')
})

test.each([
  [{ endpoints: undefined }, 'endpoints must be a list'],
  [{ endpoints: ['/a', { method: 'GET' }] }, 'endpoints[1] has no path'],
  [{ concurrency: 0 }, 'concurrency must be'],
  [{ client: {} }, 'client must be'],
  [{ root: 5 }, 'root must be a folder'],
  [{ watch: true }, 'watch must be a list'],
  [{ outPutDir: '..' }, 'leads out of'],
])('%j rejects before any request', async (config, message) => {
  const { run, requests } = await setUp({})
  await expect(run(['/a'], config)).rejects.toThrow(message)
  expect(requests).toEqual([])
})
