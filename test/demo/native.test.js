/** @jest-environment ./test/demo/environment.js */
import { setTimeout as sleep } from 'node:timers/promises'
import { createPhone } from '../../demo-miniprogram/headless/phone'
import { until } from '../../demo-miniprogram/headless/until'
import { startApi } from '../../demo-miniprogram/server'
import { createJourney } from './journey'
import { createNativeScreen } from './native-screen'
import { createVisitor } from './visitor'

const server = {}
const screen = createNativeScreen()
const { see, seeNo, visit } = createVisitor(screen, server)

beforeAll(async () => {
  Object.assign(server, await startApi())
  global.wx = createPhone('wx', server.url)
})
afterAll(() => server.close())

describe('a visit to the native demo', () => {
  test.each(createJourney(screen, server))('%s', (_name, step) => step())
})

test('the shop says when it is out of reach, and loads when the network is back', async () => {
  await require('../../demo-miniprogram/native/api/client').cached.clear()
  const toastsBefore = global.wx.toasts.length
  global.wx.control.offline()
  screen.launch()
  await see('Try again')
  // A toast of an earlier test may still be showing, and this one then waits for its turn.
  await until(() => global.wx.toasts.length > toastsBefore)
  expect(global.wx.toasts.at(-1)).toBe('Cannot reach the shop.')
  global.wx.control.online()
  await see('Dragon Well')
  await seeNo('Try again')
})

test('a guest’s double tap opens one login page', async () => {
  const [{ instance: shop }] = global.getCurrentPages()
  const tap = { currentTarget: { dataset: { id: 1 } } }
  shop.order(tap)
  await until(() => shop.data.purchase.error)
  shop.order(tap)
  await see('Welcome back')
  await sleep(100)
  expect(global.getCurrentPages().map(({ route }) => route)).toEqual([
    'pages/shop/index',
    'pages/login/index',
  ])
  screen.back()
})

test('a guest’s question opens the login page, and is given back', async () => {
  await visit('chat', 'Name a tea')
  await screen.tap('ask')
  await see('Welcome back')
  screen.back()
  expect(global.getCurrentPages().at(-1).data).toMatchObject({
    draft: 'How do I brew Iron Goddess?',
    turns: [],
  })
  screen.back()
})

test('a session that ends under the socket leads to the login page, and back to the order', async () => {
  await visit('login', 'Welcome back')
  await screen.tap('log-in')
  await see('Hello, Tea lover')
  await screen.tap('order-2')
  await see('Paid')
  server.endSessions()
  await see('Welcome back')
  const [shop, order] = global.getCurrentPages()
  expect([shop.data.member.data, order.data.order.data]).toEqual([null, null])
  server.advanceOrder()
  await screen.tap('log-in')
  await see('Being packed')
  await see('Connection: open')
  screen.back()
})

test('the phone check runs from its page', async () => {
  await visit('check', 'Does this phone behave?')
  await screen.tap('run')
  await see('A header arrives')
  screen.back()
})
