import babel from '@babel/core'
import { build, transform } from 'esbuild'
import { here, settings } from './bundle.mjs'
import { printTable } from './measure.mjs'

const IMPORTS = {
  'prequest-mini': "export { create } from '../dist/esm/index.js'",
  '@prequest/miniprogram': "export { create } from '@prequest/miniprogram'",
  alova:
    "export { createAlova } from 'alova'; export { uniappRequestAdapter } from '@alova/adapter-uniapp'",
  'axios-miniprogram': "export { default } from 'axios-miniprogram'",
  'luch-request': "export { default } from 'luch-request'",
}

async function minifiedBytes(code) {
  return Buffer.byteLength(
    (await transform(code, { minify: true, format: 'esm', charset: 'utf8' })).code,
  )
}

const rows = []
for (const [name, contents] of Object.entries(IMPORTS)) {
  const stdin = { contents, resolveDir: here('.') }
  const { text } = (await build({ ...settings, stdin, format: 'esm', write: false })).outputFiles[0]
  const lowering = {
    filename: 'bundle.js',
    envName: 'device',
    configFile: here('../babel.config.js'),
  }
  rows.push([
    name,
    await minifiedBytes(text),
    await minifiedBytes(babel.transformSync(text, lowering).code),
  ])
}
printTable('Minified bytes of the smallest client', ['', 'As shipped', 'Lowered to ES5'], rows)
