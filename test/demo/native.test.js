/** @jest-environment ./test/demo/environment.js */
import { createPhone } from '../../demo-miniprogram/headless/phone'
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
