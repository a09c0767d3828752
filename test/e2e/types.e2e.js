const assert = require('node:assert/strict')
const fs = require('node:fs')
const path = require('node:path')
const { test } = require('node:test')
const { TARO_DEMO, TARO_TYPES } = require('./taro-demo')
const { createFolder, run } = require('./workspace')

function readTypes() {
  const files = fs.readdirSync(TARO_TYPES).filter((file) => file.endsWith('.ts'))
  return Object.fromEntries(
    files.map((file) => [file, fs.readFileSync(path.join(TARO_TYPES, file), 'utf8')]),
  )
}

test('one visit teaches the Taro demo the types that it has committed, and it compiles', async () => {
  const committed = readTypes()
  await run(__dirname, process.execPath, ['learn-types.js'])
  assert.deepEqual(readTypes(), committed)
})

// Taro's project templates have used both.
for (const resolution of ['Bundler', 'Node10']) {
  test(`the SDK's types fit Taro's, with moduleResolution ${resolution}`, async () => {
    const folder = createFolder()
    fs.symlinkSync(
      path.join(TARO_DEMO, 'node_modules'),
      path.join(folder, 'node_modules'),
      'junction',
    )
    fs.cpSync(TARO_TYPES, path.join(folder, 'src/types'), { recursive: true })
    fs.cpSync(path.join(__dirname, 'taro-typings.ts'), path.join(folder, 'src/index.ts'))
    fs.cpSync(path.join(TARO_DEMO, 'tsconfig.json'), path.join(folder, 'tsconfig.json'))
    const flags = ['--moduleResolution', resolution, '--allowSyntheticDefaultImports']
    await run(folder, process.execPath, ['node_modules/typescript/bin/tsc', ...flags])
  })
}
