// Installs the SDK as a new user would, in empty folders outside the checkout.
const assert = require('node:assert/strict')
const fs = require('node:fs')
const path = require('node:path')
const { test } = require('node:test')
const { pathToFileURL } = require('node:url')
const { packNpmManually } = require('miniprogram-ci')
const { createPhone } = require('../../demo-miniprogram/headless/phone')
const { launch } = require('../../demo-miniprogram/headless/runtime')
const { until } = require('../../demo-miniprogram/headless/until')
const { baseURL } = require('../../demo-miniprogram/native/api/config')
const { startApi } = require('../../demo-miniprogram/server')
const { peerDependencies } = require('../../package.json')
const { ROOT, createFolder, npm, pack, run } = require('./workspace')

const FILES = {
  'package.json': '{ "private": true }',
  'user.json': '{ "id": 7, "tags": ["green"] }',

  // A mini-program of one page, for whichever of `wx` and `my` it finds.
  'app.js': 'App({})',
  'home.js': `
    const { create } = require('prequest-mini')
    const { mock } = require('prequest-mini/dev')
    const host = typeof my === 'object' ? my : wx
    const api = create(host.request, { baseURL: '${baseURL}' }).use(mock({ 'GET /code': { data: 'x' } }))
    Page({
      async logIn() {
        const { data: code } = await api.get('/code')
        return (await api.post('/login', { data: { code } })).data.token
      },
    })`,

  'required.cjs': `
    const { PreQuest } = require('prequest-mini')
    const { fetchAdapter } = require('prequest-mini/adapters')
    PreQuest.create(fetchAdapter(), { baseURL: process.argv[2] })
      .post('/login', { data: { code: 'x' } })
      .then(({ data }) => console.log(data.token))`,

  'imported.mjs': `
    import { createRequire } from 'node:module'
    import { create } from 'prequest-mini'
    import { createHost } from 'prequest-mini/testing'
    const { RequestError } = createRequire(import.meta.url)('prequest-mini')
    const error = await create(createHost('tt').request).get(process.argv[2] + '/me').catch((e) => e)
    console.log(error instanceof RequestError, error.response.statusCode)`,
}

/** A repository of the working tree, so that uncommitted changes are tested too. */
async function gitUrl() {
  const repository = createFolder()
  const git = (...args) => run(repository, 'git', args)
  const author = [
    '-c',
    'user.name=test',
    '-c',
    'user.email=test@example.com',
    '-c',
    'commit.gpgsign=false',
  ]
  await git('init')
  await git('--work-tree', ROOT, 'add', '--all')
  await git(...author, 'commit', '--no-verify', '--message', 'Snapshot')
  return `git+${pathToFileURL(repository)}`
}

async function buildNpm(packageJsonPath, miniprogramNpmDistDir) {
  const result = await packNpmManually({ packageJsonPath, miniprogramNpmDistDir })
  assert.deepEqual(result, { miniProgramPackNum: 1, otherNpmPackNum: 0, warnList: [] })
  return path.join(miniprogramNpmDistDir, 'miniprogram_npm/prequest-mini')
}

for (const [source, locate] of Object.entries({ 'a tarball': pack, 'a git URL': gitUrl })) {
  test(`installed from ${source}`, async (t) => {
    const server = await startApi()
    t.after(server.close)
    const folder = createFolder(FILES)
    await npm(folder, ['install', await locate()])

    const node = (script) => run(folder, process.execPath, [script, server.url])
    const bin = (...args) => npm(folder, ['exec', '--no', '--', 'prequest-mini', ...args])
    const logIn = (platform, sdk) =>
      launch(folder, { [platform]: createPhone(platform, server.url) }, sdk)
        .open('home')
        .logIn()

    await t.test('brings no other package', () => {
      const installed = fs.readdirSync(path.join(folder, 'node_modules'))
      assert.deepEqual(
        installed.filter((name) => !/^[.@]/.test(name)),
        ['prequest-mini'],
      )
    })

    await t.test(
      'WeChat: "build npm" gives no warning, and its output makes a request',
      async () => {
        const sdk = await buildNpm(path.join(folder, 'package.json'), folder)
        assert.deepEqual(
          fs.readdirSync(sdk, { recursive: true }).filter((name) => /\.(map|ts)$/.test(name)),
          [],
        )
        assert.match(await logIn('wx', sdk), /^token-/)
      },
    )

    await t.test('Alipay: loads from node_modules without "exports"', async () => {
      assert.match(await logIn('my', path.join(folder, 'node_modules/prequest-mini')), /^token-/)
    })

    await t.test('Node: require', async () => assert.match(await node('required.cjs'), /^token-/))

    await t.test('Node: import, on the same core as require', async () => {
      assert.equal(await node('imported.mjs'), 'true 401\n')
    })

    await t.test('the command names its missing peer, and works once that is there', async () => {
      assert.match(await bin('--help'), /types serve/)
      await assert.rejects(bin('types', 'json', 'user.json'), /npm i\w* .*ts-morph/)
      await npm(folder, ['install', '--save-dev', `ts-morph@${peerDependencies['ts-morph']}`])
      assert.match(
        await bin('types', 'json', 'user.json', '--name', 'User'),
        /export interface User {\s+id: number/,
      )
    })
  })
}

test('the native demo runs after "build npm" as project.config.json sets it up', async (t) => {
  const { miniprogramRoot, setting } = require('../../project.config.json')
  const [{ packageJsonPath, miniprogramNpmDistDir }] = setting.packNpmRelationList
  const project = createFolder()
  const demo = path.join(project, miniprogramRoot)
  const filter = (file) => !/^(node_modules|miniprogram_npm)$/.test(path.basename(file))
  fs.cpSync(path.join(ROOT, miniprogramRoot), demo, { recursive: true, filter })
  await npm(demo, ['install', `prequest-mini@file:${await pack()}`])
  await buildNpm(path.join(project, packageJsonPath), path.join(project, miniprogramNpmDistDir))

  const server = await startApi()
  t.after(server.close)
  const sdk = path.join(demo, 'miniprogram_npm/prequest-mini')
  const app = launch(demo, { wx: createPhone('wx', server.url) }, sdk)
  const { data } = app.open('pages/shop/index')
  await until(() => data.me || data.error)
  assert.deepEqual([data.error, data.teas.length, server.logins], ['', 4, 1])
})
