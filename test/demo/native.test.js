/** @jest-environment ./test/demo/environment.js */
import { createPhone } from '../../demo-miniprogram/headless/phone'
import { until } from '../../demo-miniprogram/headless/until'
import { startApi } from '../../demo-miniprogram/server'
import { createJourney } from './journey'
import { createNativeScreen } from './native-screen'

const server = {}
const screen = createNativeScreen()

beforeAll(async () => {
  Object.assign(server, await startApi())
  global.wx = createPhone('wx', server.url)
})
afterAll(() => server.close())

describe('a visit to the native demo', () => {
  test.each(createJourney(screen, server))('%s', (_name, step) => step())
})

test('the shop says when it is out of reach, and loads on the next try', async () => {
  await require('../../demo-miniprogram/native/api/client').cached.clear()
  global.wx.control.offline()
  screen.launch()
  await until(() => screen.text().includes('Cannot reach the shop'))
  global.wx.control.online()
  await screen.tap('reload')
  await until(() => screen.text().includes('Dragon Well'))
  expect(screen.text()).not.toContain('Cannot reach the shop')
})
