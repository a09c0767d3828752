import { execFile } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { promisify } from 'node:util'
import { bundle } from './bundle.mjs'
import { ENTRIES, DEVICE_ENTRIES, moduleOf } from './entries.mjs'

const require = createRequire(import.meta.url)
// Built aside and moved into place, so that a failed build leaves the last good one.
const out = fs.mkdtempSync('.dist-')

function write(file, content) {
  fs.mkdirSync(path.dirname(file), { recursive: true })
  fs.writeFileSync(file, typeof content === 'string' ? content : JSON.stringify(content, null, 2))
}

function emitDeclarations() {
  const flags = ['--noEmit', 'false', '--emitDeclarationOnly', '--noCheck']
  const tsc = require.resolve('typescript/bin/tsc')
  return promisify(execFile)(process.execPath, [tsc, ...flags, '--outDir', `${out}/types`])
}

/** In Node, `import` goes through the CommonJS build, so that both ways share one core. */
function writeNodeImports(exportsOf) {
  for (const entry of ENTRIES) {
    const names = exportsOf(entry).join(', ')
    write(`${out}/node/${entry}.mjs`, `export { ${names} } from '../cjs/${entry}.js'\n`)
    write(`${out}/node/${entry}.d.mts`, `export * from '../types/${moduleOf(entry)}.js'\n`)
  }
}

/**
 * Makes each entry's declarations load the root's. An app that imports only sub-paths then has the
 * options of every middleware, and can still write `declare module 'prequest-mini'`.
 */
function linkDeclarationsToRoot() {
  for (const entry of DEVICE_ENTRIES.filter((name) => name !== 'index')) {
    const module = moduleOf(entry)
    const root = path.posix.relative(path.posix.dirname(module), moduleOf('index'))
    fs.appendFileSync(`${out}/types/${module}.d.ts`, `import './${root}';\n`)
    fs.appendFileSync(`${out}/node/${entry}.d.mts`, "import './index.mjs'\n")
  }
}

/** Folders that make `prequest-mini/<entry>` resolve where `exports` is ignored. */
function writeSubPathFolders() {
  for (const entry of ENTRIES.filter((name) => name !== 'index')) {
    write(`${entry}/package.json`, {
      main: `../dist/cjs/${entry}.js`,
      module: DEVICE_ENTRIES.includes(entry) ? `../dist/esm/${entry}.js` : undefined,
      types: `../dist/types/${moduleOf(entry)}.d.ts`,
      sideEffects: false,
    })
  }
}

function writeLicences(moduleIds) {
  const folders = moduleIds.map((id) => /.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(id)?.[0])
  const notices = [...new Set(folders.filter(Boolean))].sort().map((folder) => {
    const { name, version, license, repository } = require(`${folder}/package.json`)
    const file = fs.readdirSync(folder).find((candidate) => /^licen[cs]e/i.test(candidate))
    const text = file
      ? fs.readFileSync(path.join(folder, file), 'utf8')
      : `Licensed under ${license} by the authors of ${repository.url ?? repository}.`
    return `## ${name} ${version}\n\n${text.trim()}\n`
  })
  write(`${out}/THIRD-PARTY-LICENSES.md`, `# Bundled libraries\n\n${notices.join('\n')}`)
}

try {
  const [{ moduleIds, exportsOf }] = await Promise.all([bundle(out), emitDeclarations()])
  write(`${out}/esm/package.json`, { type: 'module', sideEffects: false })
  writeNodeImports(exportsOf)
  linkDeclarationsToRoot()
  writeLicences(moduleIds)
  writeSubPathFolders()
  fs.chmodSync(out, 0o755)
  fs.chmodSync(`${out}/cjs/bin.js`, 0o755)
  fs.rmSync('dist', { recursive: true, force: true })
  fs.renameSync(out, 'dist')
} finally {
  fs.rmSync(out, { recursive: true, force: true })
}
