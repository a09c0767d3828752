import fs from 'node:fs'
import path from 'node:path'
import { compile } from './compiler'
import { createProject } from './project'
import { startServer } from './typing-server'

describe('learning', () => {
  test('answers a POST on any path with the generated names', async () => {
    const { post, project, log } = await startServer()
    const { statusCode, answer } = await post({ data: { home: { city: '' } } }, { path: '/a/b?c' })

    expect(statusCode).toBe(200)
    expect(answer).toEqual({
      status: true,
      timestamp: expect.any(Number),
      data: ['User', 'Home'],
      error: null,
    })
    expect(project.types('types/user.ts')).toEqual(['User { home: Home }', 'Home { city: string }'])
    expect(log).toEqual(['created types/user.ts'])
  })

  test('merges with earlier samples, also across a restart', async () => {
    const first = await startServer()
    await first.post({ data: { id: 1, tags: [], note: null } })
    expect(first.project.types('types/user.ts')).toEqual([
      'User { id: number; tags: any[]; note: any }',
    ])
    await first.close()

    const { post, project } = await startServer({}, first.project)
    await post({ data: { id: 2, tags: [1], note: '', vip: true } })
    expect(project.types('types/user.ts')).toEqual([
      'User { id: number; tags: number[]; note: string | null; vip?: boolean }',
    ])
  })

  test('an empty list learns its elements later', async () => {
    const { post, project } = await startServer({ strict: true })
    await post({ data: [] })
    expect(project.types('types/user.ts')).toEqual(['User = unknown[]'])
    await post({ data: [1] })
    expect(project.types('types/user.ts')).toEqual(['User = number[]'])
  })

  test('overwrite: true starts again, and false leaves a file alone', async () => {
    const { post, project } = await startServer()
    await post({ data: { a: 1 }, overwrite: false })
    const before = project.snapshot()
    expect((await post({ data: { b: 1 }, overwrite: false })).answer.status).toBe(true)
    expect(project.snapshot()).toEqual(before)

    await post({ data: { c: 1 }, overwrite: true })
    await post({ data: { c: 2 } })
    expect(project.types('types/user.ts')).toEqual(['User { c: number }'])
  })

  test('deleting a file forgets its samples', async () => {
    const { post, project } = await startServer()
    await post({ data: { a: 1 } })
    fs.rmSync(project.at('types/user.ts'))
    await post({ data: { b: 1 } })
    expect(project.types('types/user.ts')).toEqual(['User { b: number }'])
  })

  test('a sample that teaches nothing touches no file', async () => {
    const { post, project, log } = await startServer()
    await post({ path: '/users/7', data: [{ a: 1 }, { b: 1 }] })
    const inodes = () =>
      Object.keys(project.snapshot()).map((file) => fs.statSync(project.at(file)))
    const before = inodes().map(({ ino, mtimeMs }) => [ino, mtimeMs])
    await post({ path: '/users/8', data: [{ b: 2, a: 2 }] })

    expect(inodes().map(({ ino, mtimeMs }) => [ino, mtimeMs])).toEqual(before)
    expect(log).toHaveLength(1)
  })

  test('stores and prints no values, be they in fields, map keys or the URL', async () => {
    const { post, project, log } = await startServer()
    const data = { phone: 'secret', byUser: { 13800138000: 1, 'secret@a.test': 2 } }
    await post({ path: 'https://me:secret@a.test/users/13800138000?token=secret', data })
    await post({
      path: 'https://a.test/users/1',
      data: { ...data, byUser: { 13800138000: 'secret' } },
    })
    expect(log.join()).toContain('drift')
    expect(JSON.stringify([project.snapshot(), log])).not.toMatch(/secret|13800138000/)
  })

  test('parallel posts all count, and leave no stray file', async () => {
    const { post, project } = await startServer()
    const numbers = Array.from({ length: 40 }, (_, n) => n)
    await Promise.all(numbers.map((n) => post({ data: { [`field${n}`]: n } })))

    for (const n of numbers) expect(project.read('types/user.ts')).toContain(`field${n}?: number`)
    expect(Object.keys(project.snapshot())).toEqual(['types/.shapes/user.json', 'types/user.ts'])
  })
})

describe('the route map', () => {
  test('lists each route once, with its methods', async () => {
    const { post, project } = await startServer()
    await post({ path: '/users/7?tab=1', data: { id: 7 } })
    await post({ path: 'users/8', data: { id: 8, vip: true } })
    await post({ path: '/users/7', method: 'DELETE', data: true })
    await post({ path: '/users/me', data: { me: 1 } })
    await post({ path: '/users/7/posts/507f1f77bcf86cd799439011', data: [] })
    await post({ path: '/', data: 1 })
    await post({ path: '/%E5%9F%8E%E5%B8%82', data: 1 })

    expect(project.types('types/getUsersId.ts')).toEqual([
      'GetUsersId { id: number; vip?: boolean }',
    ])
    expect(project.types('types/routes.ts')).toEqual([
      "Routes { '/': { get: GetRoot }; '/%E5%9F%8E%E5%B8%82': { get: Get城市 }; " +
        "'/users/:id': { delete: DeleteUsersId; get: GetUsersId }; " +
        "'/users/:id/posts/:id2': { get: GetUsersIdPostsId2 }; '/users/me': { get: GetUsersMe } }",
    ])
  })

  test("prefers the app's own parameter names", async () => {
    const { post, project } = await startServer()
    for (const path of ['/users/7', '/users/{userId}', '/users/8']) await post({ path, data: 1 })
    await post({ path: '/users/9', method: 'PUT', data: 1 })
    expect(project.types('types/routes.ts')).toEqual([
      "Routes { '/users/:userId': { get: GetUsersId; put: PutUsersId } }",
    ])
  })

  test('a parameter whose name needs braces is the same route', async () => {
    const { post, project } = await startServer()
    for (const path of ['/users/7', '/users/{user-id}', '/users/8']) await post({ path, data: 1 })
    expect(project.types('types/routes.ts')).toEqual([
      "Routes { '/users/{user-id}': { get: GetUsersId } }",
    ])
  })

  test('keeps routes with like names apart, and compiles', async () => {
    const { post, project } = await startServer()
    await post({ path: '/users/7', data: 1 })
    await post({ path: '/users/id', data: '' })
    await post({ path: '/usersid', data: true })
    await post({ path: "/it's`", outPutName: 'one', interfaceName: 'Routes', data: [1] })
    await post({ path: '/two', outPutName: 'two.ts', interfaceName: 'Routes', data: [''] })

    const sources = Object.entries(project.snapshot())
      .filter(([file]) => file.endsWith('.ts'))
      .map(([file, text]) => [path.basename(file, '.ts'), text])
    const app = `import type { Routes } from './routes'
      const all: Routes = { '/users/:id': { get: 1 }, '/users/id': { get: '' },
        '/usersid': { get: true }, "/it's\`": { get: [1] }, '/two': { get: [''] } }`
    expect(sources.map(([name]) => name)).toContain('getUsersid3')
    expect(Object.values(compile({ ...Object.fromEntries(sources), app })).flat()).toEqual([])
  })

  test('follows renamed types and deleted files, and leaves out parts of a body', async () => {
    const { post, project } = await startServer()
    await post({ path: '/a', data: 1 })
    await post({ path: '/b', data: 1 })
    fs.rmSync(project.at('types/getB.ts'))
    await post({ outPutName: 'getA', interfaceName: 'Renamed', data: 1 })
    await post({ path: '/c', partial: true, data: 1 })

    expect(project.types('types/routes.ts')).toEqual(["Routes { '/a': { get: Renamed } }"])
    expect(project.types('types/getC.ts')).toEqual(['GetC = number'])
  })
})

describe('drift', () => {
  test.each([
    [{ items: [{ price: 1 }] }, { items: [{ price: '1' }] }, ['items[].price: number → string']],
    [{ a: 1, b: 'x' }, { a: 1 }, ['b: string → missing']],
    [[{ a: 1 }], [{ a: 1 }, {}], ['[].a: number → missing']],
    [{ 'a-b': { c: 1 } }, { 'a-b': null }, ["['a-b']: object → null"]],
    [{ by: { 1: { n: 1 } } }, { by: { 2: { n: true } } }, ['by.*.n: number → boolean']],
    [{ a: 1 }, 'Bad gateway', ['(body): object → string']],
    [
      { id: 1, children: [{ id: 2, children: [] }] },
      { id: 1, children: [{ id: 2, children: [{ id: '3', children: [] }] }] },
      ['children[].children[].id: number → string'],
    ],
    [{ a: 1 }, { a: 1, added: 1 }, []],
    [{ a: null, b: [], c: [1] }, { a: 1, b: [1], c: [] }, []],
    [[{ a: 1 }, {}], [{}], []],
  ])('%j, then %j', async (before, after, expected) => {
    const { post, log } = await startServer()
    for (const data of [before, after, after]) await post({ path: '/orders/7', data })
    expect(log.filter((line) => line.startsWith('drift'))).toEqual(
      expected.map((change) => `drift GET /orders/:id ${change}`),
    )
  })
})

describe('stored shapes', () => {
  const fixture = (name) =>
    fs.readFileSync(path.join(__dirname, 'fixtures/version-1', name), 'utf8')
  const savedProject = (shape = fixture('shape.json')) =>
    createProject({
      'types/order.ts': '// Generated by prequest-mini.',
      'types/.shapes/order.json': shape,
      'types/.shapes/routes.json': fixture('routes.json'),
    })
  const sample = { path: '/orders/1', data: { id: 1, lines: [], stock: {} } }

  test('version 1 is read and written', async () => {
    const { post, project } = await startServer({}, savedProject())
    await post(sample)
    expect(project.types('types/order.ts')).toEqual([
      'Order { id: number; note?: string | null; lines: Lines[]; stock: Record<string, boolean> }',
      'Lines { sku: string }',
    ])
    expect(project.read('types/.shapes/order.json')).toBe(fixture('shape.json'))
    expect(project.read('types/.shapes/routes.json')).toBe(fixture('routes.json'))
  })

  test.each([
    ['a newer version', '"version": 1', '"version": 2', 'format version 2; upgrade'],
    ['a merge conflict', '"shape"', '<<<<<<< HEAD\n"shape"', 'order.json is damaged'],
  ])('%s is reported and kept, until a sample starts again', async (_title, from, to, message) => {
    const { post, project } = await startServer(
      {},
      savedProject(fixture('shape.json').replace(from, to)),
    )
    const before = project.snapshot()
    expect((await post(sample)).answer.error).toContain(message)
    expect(project.snapshot()).toEqual(before)
    expect((await post({ ...sample, overwrite: true })).answer.data).toEqual(['Order'])
  })
})
