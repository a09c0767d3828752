// The one list of the package's entries. After a change here, run `npm run manifest`.
import fs from 'node:fs'

const MIDDLEWARE = [
  'auth',
  'cache',
  'cookies',
  'dedupe',
  'envelope',
  'feedback',
  'latest',
  'queue',
  'resume',
  'retry',
  'validate',
]

/** A middleware is one file, or a folder. */
function middlewareModule(name) {
  const isFolder = fs.existsSync(new URL(`../src/middleware/${name}/index.ts`, import.meta.url))
  return isFolder ? `middleware/${name}/index` : `middleware/${name}`
}

// Each table maps an entry to its module, relative to src/ and to dist/types/.

/** Parts of the root entry, for apps that cannot drop unused code. They add no name of their own. */
const PARTS = {
  core: 'entries/core',
  kit: 'kit',
  storage: 'entries/storage',
  files: 'entries/files',
  stream: 'entries/stream',
  ...Object.fromEntries(MIDDLEWARE.map((name) => [name, middlewareModule(name)])),
}

const NATIVE = {
  index: 'index',
  ...PARTS,
  adapters: 'adapters/index',
  compat: 'compat/index',
  dev: 'dev/index',
  page: 'views/page/index',
  socket: 'socket/index',
}

const FRAMEWORK = {
  taro: 'taro/index',
  'taro-client': 'taro/client',
  vue: 'views/vue/index',
  'vue-options': 'views/vue-options/index',
}

const NODE = { testing: 'testing/index', typegen: 'typegen/index' }

export const moduleOf = (entry) => ({ ...NATIVE, ...FRAMEWORK, ...NODE })[entry]

/** What an app writes to import an entry. */
export const specifierOf = (entry) =>
  entry === 'index' ? 'prequest-mini' : `prequest-mini/${entry}`

export const PART_ENTRIES = Object.keys(PARTS)
/** Entries that a native app can require. "Build npm" copies these. */
export const NATIVE_ENTRIES = Object.keys(NATIVE)
/** Entries for frameworks, whose apps have a bundler of their own. */
export const FRAMEWORK_ENTRIES = Object.keys(FRAMEWORK)
/** Entries that run on a phone, and so ship as ES5. */
export const DEVICE_ENTRIES = [...NATIVE_ENTRIES, ...FRAMEWORK_ENTRIES]
export const ENTRIES = [...DEVICE_ENTRIES, ...Object.keys(NODE)]

/** What a typical native app requires, and the most bytes of files that this may cost it. */
export const TYPICAL_NATIVE_APP = {
  entries: ['core', 'auth', 'envelope', 'feedback', 'retry', 'files', 'storage'],
  budget: 67000,
}
