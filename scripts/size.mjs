// Bundles the built package as an app would, and fails when a byte budget is passed.
import { build } from 'esbuild'
import { gzipSync } from 'node:zlib'

const ADD_ONS = [
  'auth',
  'retry',
  'resume',
  'dedupe',
  'latest',
  'cache',
  'cookies',
  'validate',
  'stream',
]
const CHECKS = [
  { exported: '{ create }', budget: 11500 },
  ...ADD_ONS.map((name) => ({ exported: `{ create, ${name} }` })),
  { exported: '{ create, createUpload, createDownload }' },
  { exported: '*', budget: 44500 },
]

console.log('| Import | Minified | Gzipped | Budget |\n|---|--:|--:|--:|')
for (const { exported, budget } of CHECKS) {
  const { outputFiles } = await build({
    stdin: { contents: `export ${exported} from 'prequest-mini'`, resolveDir: process.cwd() },
    bundle: true,
    minify: true,
    format: 'esm',
    charset: 'utf8',
    write: false,
  })
  const { contents } = outputFiles[0]
  console.log(
    `| \`${exported}\` | ${contents.length} | ${gzipSync(contents).length} | ${budget ?? ''} |`,
  )
  if (contents.length > budget) process.exitCode = 1
}
if (process.exitCode) console.error('A byte budget is passed.')
