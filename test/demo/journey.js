// One visit to the tea shop, made in the same way on every form of the demo. It uses no test
// framework, since it runs under jest and under node:test.
const assert = require('node:assert/strict')
const { PHOTO_BYTES } = require('../../demo-miniprogram/headless/phone')
const { until } = require('../../demo-miniprogram/headless/until')

const FOREVER = 600_000

/**
 * @typedef {object} Screen
 * @property {() => unknown} launch Opens the first page.
 * @property {(id: string) => unknown} tap
 * @property {(id: string, text: string) => unknown} type
 * @property {() => unknown} back
 * @property {() => string | Promise<string>} text The top page's text, and any toast.
 * @property {boolean} streams Whether the platform delivers a reply as it arrives.
 */

/**
 * @param {Screen} screen
 * @param server What `startApi` resolved to.
 * @returns {[string, () => Promise<void>][]} Named steps, to be run in order.
 */
function createJourney(screen, server) {
  let seen = 0

  const see = (expected) =>
    until(
      async () => (await screen.text()).includes(expected),
      async () => `"${expected}" in: ${await screen.text()}`,
    )

  const arrival = (url) =>
    until(
      () => server.log.slice(seen).some((entry) => entry.url === url),
      () => url,
    )

  /** Checks what the server has answered since the last check, in any order. */
  async function expectWire(...expected) {
    const recent = () => server.log.slice(seen)
    await until(
      () => recent().every(({ status }) => status),
      () => `the end of ${JSON.stringify(recent())}`,
    )
    const lines = recent().map(({ method, url, status }) => `${method} ${url} ${status}`)
    seen = server.log.length
    assert.deepEqual(lines.sort(), expected.sort())
  }

  async function visit(page, heading) {
    await screen.tap(`open-${page}`)
    await see(heading)
  }

  async function leave() {
    await screen.back()
    await see('Hello, Tea lover')
  }

  return Object.entries({
    async 'three parallel requests share one login'() {
      await screen.launch()
      await see('Gold member · 1280 points · Orders: 1')
      await see('Dragon Well')
      await expectWire('POST /login 200', 'GET /me 200', 'GET /orders 200', 'GET /teas?page=1 200')
    },

    async 'the list grows by a page'() {
      await screen.tap('more')
      await see('Silver Needle')
      await see('Dragon Well')
      await expectWire('GET /teas?page=2 200')
    },

    async 'an order replaces the cached list of orders'() {
      await screen.tap('order-1')
      await see('Orders: 2')
      await expectWire('POST /orders 200', 'GET /orders 200')
    },

    async 'a refusal is shown to the user'() {
      await screen.tap('order-3')
      await see('Big Red Robe is sold out until spring.')
      await expectWire('POST /orders 409')
    },

    async 'a slow request is cancelled through its native task'() {
      server.delays.report = FOREVER
      await visit('network', 'A slow request')
      await screen.tap('report')
      await arrival('/report')
      await screen.tap('cancel')
      await see('Cancelled.')
      await expectWire('GET /report aborted')
    },

    async 'left alone, it finishes'() {
      server.delays.report = 1
      await screen.tap('report')
      await see('You spent ¥114 on tea.')
      await expectWire('GET /report 200')
    },

    async 'an expired token costs one login'() {
      await screen.tap('expire')
      await see('Loaded Tea lover and Tea master.')
      await expectWire(
        'POST /tokens/expire 200',
        'GET /me 401',
        'GET /users/8 401',
        'POST /login 200',
        'GET /me 200',
        'GET /users/8 200',
      )
    },

    async 'a flaky route recovers'() {
      await screen.tap('delivery')
      await see('Your tea arrives in 12 minutes.')
      await expectWire('GET /delivery 503', 'GET /delivery 503', 'GET /delivery 200')
    },

    async 'leaving a page aborts its request'() {
      server.delays.report = FOREVER
      await screen.tap('report')
      await arrival('/report')
      await leave()
      await expectWire('GET /report aborted')
    },

    async 'an upload outlives its token, and fills the progress bar'() {
      await visit('files', 'Share a photo')
      server.expireTokens()
      await screen.tap('upload')
      await see(`Saved ${PHOTO_BYTES / 1024} KB to Tastings.`)
      await see('100%')
      await expectWire('POST /photos 401', 'POST /login 200', 'POST /photos 200')
    },

    async 'a file is downloaded'() {
      await screen.tap('download')
      await see('Downloaded to ')
      await expectWire('GET /menu.csv 200')
    },

    async 'an answer arrives as events'() {
      server.delays.word = 1
      await leave()
      await visit('chat', 'Name a tea')
      await screen.tap('ask')
      await see('Iron Goddess (铁观音) comes from Anxi.')
      await see('请慢用 🍵')
      await expectWire('POST /chat 200')
    },

    async 'an unfinished answer can be stopped'() {
      server.delays.word = FOREVER
      await screen.type('draft', '祁红怎么泡？')
      await screen.tap('ask')
      await arrival('/chat')
      if (screen.streams) await see('Keemun')
      await screen.tap('stop')
      await expectWire('POST /chat aborted')
    },
  })
}

module.exports = { createJourney }
