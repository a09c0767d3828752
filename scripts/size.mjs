// Bundles the built package as an app would, and fails when a byte budget is passed.
import { build } from 'esbuild'
import path from 'node:path'
import { gzipSync } from 'node:zlib'
import { TYPICAL_NATIVE_APP } from './entries.mjs'

const ADD_ONS = [
  'auth',
  'envelope',
  'feedback',
  'retry',
  'resume',
  'dedupe',
  'latest',
  'queue',
  'cache',
  'cookies',
  'validate',
  'stream',
]
const TYPICAL_APP = '{ create, auth, envelope, feedback, retry, createUpload, hostStore }'
// The budgets leave a few percent of room: they catch growth, and are no reason for denser code.
const IMPORTS = [
  { names: '{ create }', budget: 26500 },
  ...ADD_ONS.map((name) => ({ names: `{ create, ${name} }` })),
  { names: '{ create, createUpload, createDownload }' },
  { names: TYPICAL_APP, budget: 64500 },
  { names: '*' },
]
const OTHER_ENTRIES = [
  { entry: 'page', names: '{ withRequests }' },
  { entry: 'vue', names: '{ useRequest }' },
  { entry: 'vue-options', names: '{ withRequests }' },
  { entry: 'taro', names: '{ useRequest }' },
  { entry: 'socket', names: '{ createSocket }' },
  { entry: 'compat', names: '{ createCompat }' },
]
const NATIVE_APPS = [
  { entries: ['core'] },
  TYPICAL_NATIVE_APP,
  { entries: [...TYPICAL_NATIVE_APP.entries, 'page'] },
  { entries: ['index'] },
]

async function sizeOf(source) {
  const { outputFiles } = await build({
    stdin: { contents: source, resolveDir: process.cwd() },
    // An app has its framework anyway.
    external: ['@tarojs/taro', 'react', 'vue'],
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    write: false,
  })
  const [{ contents }] = outputFiles
  return { minified: contents.length, gzipped: gzipSync(contents).length }
}

/** The files that a native app reaches from these entries, which are all that WeChat uploads. */
async function filesReachedBy(entries) {
  const { metafile } = await build({
    entryPoints: entries.map((entry) => path.join('dist/miniprogram', `${entry}.js`)),
    bundle: true,
    metafile: true,
    outdir: 'unwritten',
    write: false,
  })
  const files = Object.values(metafile.inputs)
  return { count: files.length, bytes: files.reduce((sum, { bytes }) => sum + bytes, 0) }
}

function checkBudget(what, bytes, budget = Infinity) {
  if (bytes <= budget) return
  console.error(`${what} is ${bytes - budget} bytes over its budget.`)
  process.exitCode = 1
}

const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`)

console.log('| Import | Minified | Gzipped | Budget |\n|---|--:|--:|--:|')
for (const { names, budget } of IMPORTS) {
  const { minified, gzipped } = await sizeOf(`export ${names} from 'prequest-mini'`)
  printRow(`\`${names}\``, minified, gzipped, budget ?? '')
  checkBudget(names, minified, budget)
}

console.log('\n| Added to an app that has `create` | Minified | Gzipped |\n|---|--:|--:|')
const client = "export { create } from 'prequest-mini'"
const without = await sizeOf(client)
for (const { entry, names } of OTHER_ENTRIES) {
  const { minified, gzipped } = await sizeOf(
    `${client}; export ${names} from 'prequest-mini/${entry}'`,
  )
  printRow(
    `\`${names}\` from \`/${entry}\``,
    minified - without.minified,
    gzipped - without.gzipped,
  )
}

console.log('\n| A native app that requires | Files | Bytes | Budget |\n|---|--:|--:|--:|')
for (const { entries, budget } of NATIVE_APPS) {
  const { count, bytes } = await filesReachedBy(entries)
  const names = entries.map((entry) => (entry === 'index' ? 'the root' : `\`/${entry}\``))
  printRow(names.join(', '), count, bytes, budget ?? '')
  checkBudget(`A native app with ${names.join(', ')}`, bytes, budget)
}
