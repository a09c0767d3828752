const assert = require('node:assert/strict')
const fs = require('node:fs')
const path = require('node:path')
const { test } = require('node:test')
const { createPhone } = require('../../demo-miniprogram/headless/phone')
const { startApi } = require('../../demo-miniprogram/server')
const { createJourney } = require('../demo/journey')
const { buildTaroDemo } = require('./taro-demo')
const { createTaroScreen } = require('./taro-screen')

for (const [target, platform] of Object.entries({ weapp: 'wx', alipay: 'my', tt: 'tt' })) {
  test(`the Taro build for ${target}`, async (t) => {
    const build = await buildTaroDemo(target)
    const server = await startApi()
    t.after(server.close)
    const screen = createTaroScreen(build, platform, createPhone(platform, server.url))

    for (const [name, step] of createJourney(screen, server)) await t.test(name, step)

    await t.test('holds the middleware that it uses, and no other', () => {
      const scripts = fs
        .readdirSync(build, { recursive: true })
        .filter((file) => file.endsWith('.js'))
      const code = scripts.map((file) => fs.readFileSync(path.join(build, file), 'utf8')).join('')
      assert.ok(/retry-after/i.test(code), 'retry is missing')
      assert.ok(!/samesite/i.test(code), 'the cookie jar was bundled')
      assert.ok(!code.includes('outPutDir'), 'the development middleware was bundled')
    })
  })
}
