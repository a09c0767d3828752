import { parse } from 'acorn'
import fs from 'node:fs'
import path from 'node:path'
import vm from 'node:vm'
import { createKernel } from '../support/kernel'

const root = path.join(__dirname, '../..')
const manifest = JSON.parse(fs.readFileSync(path.join(root, 'package.json'), 'utf8'))
const read = (file) => fs.readFileSync(file, 'utf8')

const filesIn = (folder) =>
  fs
    .readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))

/** A CommonJS file and all that it requires. */
function withRequired(file) {
  const required = [...read(file).matchAll(/require\('(\.[^']+)'\)/g)]
  return [file, ...required.flatMap((match) => withRequired(path.join(file, '..', match[1])))]
}

const MISSING = `Proxy Reflect Symbol globalThis WebAssembly Object.entries Object.values
  Object.fromEntries Array.prototype.includes Array.prototype.flat Array.prototype.flatMap
  Array.prototype.at Promise.prototype.finally String.prototype.padStart String.prototype.replaceAll`

/** A loader for a realm with ES2015's library, timers and nothing else. */
function createOldPhone() {
  const context = vm.createContext(
    { setTimeout, clearTimeout },
    { codeGeneration: { strings: false } },
  )
  vm.runInContext(MISSING.replace(/\S+/g, 'delete this.$&;'), context)
  const modules = new Map()
  function load(file) {
    if (!modules.has(file)) {
      modules.set(file, {})
      const run = vm.runInContext(`(function (exports, require) {${read(file)}\n})`, context)
      run(modules.get(file), (name) => load(path.join(file, '..', name)))
    }
    return modules.get(file)
  }
  return {
    loadedFiles: () => Array.from(modules.keys(), (file) => path.basename(file)),
    load: (file) => load(path.join(root, file)),
    typeOf: (name) => vm.runInContext(`typeof ${name}`, context),
  }
}

test('the miniprogram folder holds only ES5 scripts, and nothing else is copied into an app', () => {
  const files = filesIn(manifest.miniprogram)
  expect(files.map((file) => path.basename(file))).toEqual(
    expect.arrayContaining(['index.js', 'adapters.js', 'dev.js']),
  )
  expect(files.filter((file) => !file.endsWith('.js'))).toEqual([])
  files.forEach((file) => parse(read(file), { ecmaVersion: 5 }))
  expect(manifest.dependencies).toBeUndefined()
})

test('the CommonJS build of each device entry is ES5', () => {
  const entries = Object.values(manifest.exports).filter((entry) => entry.default?.module)
  const files = entries.flatMap((entry) => withRequired(path.join(root, entry.default.default)))
  expect(entries.length).toBeGreaterThan(20)
  for (const file of new Set(files))
    expect(() => parse(read(file), { ecmaVersion: 5 })).not.toThrow()
})

test('the ES modules are ES5 apart from import and export', () => {
  const files = filesIn('dist/esm').filter((file) => file.endsWith('.js'))
  expect(files.length).toBeGreaterThan(20)
  for (const file of files) {
    const script = read(file).replace(/^(import|export) .*;$/gm, '')
    expect(() => parse(script, { ecmaVersion: 5 })).not.toThrow()
  }
})

describe.each(['dist/miniprogram', 'dist/cjs'])('%s on an old phone', (folder) => {
  const phone = createOldPhone()
  const sdk = phone.load(`${folder}/index.js`)

  test('the realm lacks what phones may lack', () => {
    const names =
      'Proxy Reflect Symbol globalThis regeneratorRuntime URL URLSearchParams AbortController TextDecoder FormData window process'
    expect(names.split(' ').filter((name) => phone.typeOf(name) !== 'undefined')).toEqual([])
  })

  test('a request goes through every middleware', async () => {
    const { kernel, calls } = createKernel((call, count) =>
      call.reply('{"id":9007199254740993}', [401, 503, 200][count - 1], {
        'Set-Cookie': 's=1; Max-Age=9',
      }),
    )
    const store = () => ({ getValue() {}, setValue() {}, clearValue() {} })
    const api = sdk.create(kernel, {
      baseURL: 'https://a.test',
      parseJson: sdk.parseBigInts,
      timeout: 9000,
    })
    api
      .use(sdk.latest())
      .use(sdk.cache({ store: store() }))
      .use(sdk.dedupe())
      .use(sdk.validate())
    api.use(sdk.auth({ login: () => 'T', store: store() })).use(sdk.resume({ onAppShow() {} }))
    api.use(sdk.retry({ delay: 1 })).use(sdk.cookies({ store: store() }))

    const { data } = await api.get('/u/:id', {
      pathParams: { id: 7 },
      params: { q: ['中'] },
      latest: 'a',
    })
    expect(data).toEqual({ id: '9007199254740993' })
    expect(calls[2]).toMatchObject({
      url: 'https://a.test/u/7?q=%E4%B8%AD',
      header: { Authorization: 'Bearer T', Cookie: 's=1' },
    })
  })

  test('a stream is decoded, and an event past the limit is refused', async () => {
    const { kernel, calls } = createKernel()
    const events = []
    const options = { maxEventSize: 9, onEvent: ({ data }) => events.push(data) }
    const call = sdk.stream(sdk.create(kernel), 'https://a.test', options)
    calls[0].chunk('odd line\ndata: 中\n\ndata: far too long for the limit')
    await expect(call).rejects.toMatchObject({ code: 'PARSE' })
    expect(events).toEqual(['中'])
  })

  test('the other entries share its core', async () => {
    const { quickAppAdapter } = phone.load(`${folder}/adapters.js`)
    const { mock } = phone.load(`${folder}/dev.js`)
    const api = sdk.PreQuest.create(quickAppAdapter({ fetch: ({ fail }) => fail('down', 2001) }))
    api.use(mock({ '/mocked': { status: 500 } }))
    await expect(api.get('/real')).rejects.toBeInstanceOf(sdk.RequestError)
    await expect(api.get('/mocked')).rejects.toBeInstanceOf(sdk.RequestError)
  })
})

const PARTS = {
  core: ['PreQuest', 'RequestError', 'create', 'createAbortController', 'defineMiddleware'],
  kit: [
    ...['PreQuest', 'RequestError', 'abortError', 'aroundAttempt', 'checkOptions', 'copyResponse'],
    ...[
      'createAbortController',
      'createAdapter',
      'defineMiddleware',
      'encodeRequest',
      'guardStore',
    ],
    ...['hasSessionEnded', 'loggedOutError', 'ordered', 'perCall', 'requestKey', 'resolveURL'],
  ],
  storage: ['guardStore', 'hostStore'],
  files: ['createDownload', 'createUpload'],
  stream: ['stream'],
  ...Object.fromEntries(
    'auth cache cookies dedupe envelope feedback latest queue resume retry validate'
      .split(' ')
      .map((name) => [name, [name]]),
  ),
}

describe.each(['dist/miniprogram', 'dist/cjs'])('the parts of the root in %s', (folder) => {
  test.each(Object.entries(PARTS))('/%s loads alone, and has the root’s %j', (entry, names) => {
    const phone = createOldPhone()
    const part = phone.load(`${folder}/${entry}.js`)
    const otherParts = Object.keys(PARTS).filter((name) => ![entry, 'core', 'kit'].includes(name))
    expect(phone.loadedFiles().filter((file) => otherParts.includes(file.slice(0, -3)))).toEqual([])

    const sdk = phone.load(`${folder}/index.js`)
    expect(Object.keys(part).sort()).toEqual(names)
    for (const name of names) expect(part[name]).toBe(sdk[name])
  })
})

describe('the root of the native build', () => {
  const loadRoot = (phone = createOldPhone()) => phone.load('dist/miniprogram/index.js')

  test('has a function for every name of the CommonJS build', () => {
    const names = Object.keys(createOldPhone().load('dist/cjs/index.js'))
    const kinds = Object.entries(loadRoot()).map(([name, value]) => [name, typeof value])
    expect(kinds.sort()).toEqual(names.map((name) => [name, 'function']).sort())
  })

  test('loads a file only when the app reads one of its names', () => {
    const phone = createOldPhone()
    const sdk = loadRoot(phone)
    expect(phone.loadedFiles()).toEqual(['index.js'])
    sdk.retry()
    expect(phone.loadedFiles()).toContain('retry.js')
    expect(phone.loadedFiles()).not.toContain('cache.js')
  })

  test('lets an app replace a name, before its first use and after it', () => {
    const sdk = loadRoot()
    sdk.auth = 'replaced'
    const create = jest.spyOn(sdk, 'create').mockReturnValue('client')
    expect([sdk.auth, sdk.create()]).toEqual(['replaced', 'client'])
    create.mockRestore()
    expect(typeof sdk.create(() => {}).get).toBe('function')
    expect(Object.keys(sdk)).toEqual(Object.keys(loadRoot()))
  })
})
