const fs = require('node:fs')
const path = require('node:path')
const { ROOT, installFromLock, npm } = require('./workspace')

const TARO_DEMO = path.join(ROOT, 'demo-miniprogram/taro')
const TARO_TYPES = path.join(TARO_DEMO, 'src/api/types')

/** The demo holds a copy of the SDK, which npm renews only when it is missing. */
async function installTaroDemo() {
  await installFromLock(TARO_DEMO)
  fs.rmSync(path.join(TARO_DEMO, 'node_modules/prequest-mini'), { recursive: true, force: true })
  await npm(TARO_DEMO, ['install', '--no-save'])
}

/** Resolves to the folder that holds the build. */
async function buildTaroDemo(target, mode = 'production') {
  const output = path.join(TARO_DEMO, 'dist', target)
  fs.rmSync(output, { recursive: true, force: true })
  await npm(TARO_DEMO, ['run', `build:${target}`], { NODE_ENV: mode })
  return output
}

module.exports = { TARO_DEMO, TARO_TYPES, buildTaroDemo, installTaroDemo }
