import { auth, envelope, feedback } from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { createApi, failureOf, pass, useFakeTimers } from '../../support/kernel'

useFakeTimers()

const OFFLINE = '网络异常，请检查网络'

async function toastsOf(host) {
  await pass(9000)
  return host.control.shown.map(({ text }) => text)
}

test("login's own toast: false holds, whatever the waiting calls want", async () => {
  const host = createHost('wx')
  const { api } = createApi((call) => call.reply({}, 403))
  const login = (client) => client.post('/login', { toast: false })
  api.use(feedback(host)).use(auth({ login, onLoginRequired() {} }))
  expect((await failureOf(api.get('/a'))).code).toBe('AUTH')
  expect(await toastsOf(host)).toEqual([])
})

describe("when the app's middleware sends a call twice, only the second outcome counts", () => {
  function setUp(...answers) {
    const host = createHost('wx')
    const { api } = createApi((call, count) => answers[count - 1](call))
    api.use(async (ctx, next) => {
      const sendAgain = ctx.checkpoint(next)
      await next().catch(() => {})
      ctx.response = await sendAgain()
    })
    return { host, api: api.use(feedback(host)).use(envelope({ success: 0, reject: false })) }
  }

  const offline = (call) => call.refuse()

  test('after a business error that resolved', async () => {
    const { api, host } = setUp((call) => call.reply({ code: 7, msg: '售罄' }), offline)
    await failureOf(api.get('/a'))
    expect(await toastsOf(host)).toEqual([OFFLINE])
  })

  test('after a failure, also if an interceptor then throws', async () => {
    const { api, host } = setUp(offline, (call) => call.reply({ code: 0 }))
    api.interceptor.response.use(() => JSON.parse(''))
    await failureOf(api.get('/a'))
    expect(await toastsOf(host)).toEqual([])
  })
})
