// Makes one script of an app and its libraries, so that each launch gets fresh modules.
import { build } from 'esbuild'
import fs from 'node:fs'
import path from 'node:path'
import { ENTRIES, moduleOf, specifierOf } from '../../scripts/entries.mjs'
import { here } from '../bundle.mjs'
import { manualFiles } from './manual-files.mjs'

const PAGES = ['orders', 'order', 'goods', 'messages', 'profile']

/** The script runs app.js, and exports a function for each page that runs that page's file. */
export async function bundleApp(app, { package: checkout, source }) {
  const folder = here(`journeys/apps/${app}`)
  const pages = PAGES.map((page) => `exports.${page} = () => require('./pages/${page}')`)
  const fileOf = (entry) => (source ? `src/${moduleOf(entry)}.ts` : `dist/esm/${entry}.js`)
  const readManual = () => fs.readFileSync(path.resolve(checkout, 'docs/slow-networks.md'), 'utf8')
  const { outputFiles } = await build({
    stdin: { contents: ["require('./app')", ...pages].join('\n'), resolveDir: folder },
    alias: Object.fromEntries(
      ENTRIES.map((entry) => [specifierOf(entry), path.resolve(checkout, fileOf(entry))]),
    ),
    plugins: app === 'prequest-mini' ? [manualFiles(readManual(), folder)] : [],
    define: { 'process.env.NODE_ENV': '"production"' },
    bundle: true,
    format: 'cjs',
    write: false,
    logLevel: 'error',
  })
  return outputFiles[0].text
}
