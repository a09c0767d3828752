const assert = require('node:assert/strict')
const path = require('node:path')
const { test } = require('node:test')
const { PHOTO_BYTES } = require('../../demo-miniprogram/headless/phone')
const { baseURL } = require('../../demo-miniprogram/native/api/config')
const { startApi } = require('../../demo-miniprogram/server')
const { createJourney } = require('../demo/journey')
const { openBrowser } = require('./browser')
const { buildTaroDemo } = require('./taro-demo')

const SCREENSHOTS = path.join(__dirname, 'screenshots')

const TEACUP = `<svg xmlns="http://www.w3.org/2000/svg" width="600" height="360">
  <rect width="600" height="360" fill="#e9dfc8"/>
  <circle cx="300" cy="180" r="140" fill="#f8f5ee"/>
  <rect x="380" y="162" width="78" height="36" rx="18" fill="#2f6f52"/>
  <circle cx="300" cy="180" r="102" fill="#2f6f52"/>
  <circle cx="300" cy="180" r="88" fill="#d19a3c"/>
  <path d="M262 206q4-62 78-56q-4 66-78 56" fill="#5c7a3a"/>
</svg>`
const photo = {
  name: 'teacup.svg',
  mimeType: 'image/svg+xml',
  buffer: Buffer.from(TEACUP.padEnd(PHOTO_BYTES)),
}

test('the Taro build for H5, in Chromium', async (t) => {
  const build = await buildTaroDemo('h5')
  const server = await startApi()
  t.after(server.close)
  const { page, errors, url } = await openBrowser(t, build, (text) =>
    text.replaceAll(baseURL, server.url),
  )
  page.on('filechooser', (chooser) => chooser.setFiles(photo))

  const screen = {
    streams: true,
    launch: () => page.goto(url),
    tap: (id) => page.click(`#${id}`),
    type: (id, text) => page.fill(`#${id} input`, text),
    back: () => page.goBack(),
    text: () => page.innerText('body'),
  }

  for (const [name, step] of createJourney(screen, server)) {
    await t.test(name, step)
    const file = path.join(SCREENSHOTS, `${name.replace(/\W+/g, '-')}.png`)
    await page.screenshot({ path: file, animations: 'disabled' })
  }
  assert.deepEqual(errors, [])
})
