import babel from '@babel/core'
import { build, transform } from 'esbuild'
import { here, lowering, settings } from './bundle.mjs'
import { printTable } from './measure.mjs'

const SMALLEST_CLIENT = {
  'prequest-mini': "export { create } from '../dist/esm/index.js'",
  '@prequest/miniprogram': "export { create } from '@prequest/miniprogram'",
  alova:
    "export { createAlova } from 'alova'; export { uniappRequestAdapter } from '@alova/adapter-uniapp'",
  'axios-miniprogram': "export { default } from 'axios-miniprogram'",
  'luch-request': "export { default } from 'luch-request'",
}

// alova has its cache in the client and uploads in the adapter. Our one hook also pages, which
// takes a second one there. Its retrying hook is left out, in its favour.
const SAME_FEATURES = {
  'prequest-mini': `
    export { auth, cache, create, createUpload, hostStore, retry } from '../dist/esm/index.js'
    export { useRequest } from '../dist/esm/taro.js'`,
  alova: `
    export { createAlova } from 'alova'
    export { uniappL2CacheAdapter, uniappRequestAdapter } from '@alova/adapter-uniapp'
    export { createServerTokenAuthentication, usePagination, useRequest } from 'alova/client'
    export { default as reactHook } from 'alova/react'`,
}
const MAX_RATIO_TO_ALOVA = 1.6

const COLUMNS = ['', 'As shipped', 'Lowered to ES5']

async function minifiedBytes(code) {
  return Buffer.byteLength(
    (await transform(code, { minify: true, format: 'esm', charset: 'utf8' })).code,
  )
}

/** A row of `COLUMNS` for each library. An app has its framework anyway, so that is left out. */
async function measure(imports) {
  const rows = []
  for (const [name, contents] of Object.entries(imports)) {
    const { outputFiles } = await build({
      ...settings,
      stdin: { contents, resolveDir: here('.') },
      external: ['react', '@tarojs/taro'],
      format: 'esm',
      write: false,
    })
    const [{ text }] = outputFiles
    const lowered = babel.transformSync(text, { ...lowering, filename: 'bundle.js' }).code
    rows.push([name, await minifiedBytes(text), await minifiedBytes(lowered)])
  }
  return rows
}

printTable('Minified bytes of the smallest client', COLUMNS, await measure(SMALLEST_CLIENT))

const [ours, alova] = await measure(SAME_FEATURES)
const [shippedRatio, loweredRatio] = [1, 2].map((column) => ours[column] / alova[column])
printTable('Minified bytes of a client, login, retry, cache, upload and a hook', COLUMNS, [
  ours,
  alova,
  ['prequest-mini ÷ alova', shippedRatio.toFixed(2), loweredRatio.toFixed(2)],
])
// Ours ships as ES5 and alova does not, so only the lowered figures compare like with like.
if (loweredRatio >= MAX_RATIO_TO_ALOVA) {
  console.error(`Lowered to ES5, these features must stay under ${MAX_RATIO_TO_ALOVA} × alova's.`)
  process.exitCode = 1
}
