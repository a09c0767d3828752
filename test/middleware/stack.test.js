import fc from 'fast-check'
import {
  auth,
  cache,
  cookies,
  dedupe,
  latest,
  RequestError,
  resume,
  retry,
  validate,
} from 'prequest-mini'
import { createHost } from 'prequest-mini/testing'
import { createApi, pass, useFakeTimers } from '../support/kernel'

useFakeTimers()

const NAMES = ['latest', 'cache', 'dedupe', 'validate', 'auth', 'resume', 'retry', 'cookies']
const anyOrder = fc.shuffledSubarray(NAMES, { minLength: NAMES.length })
const time = fc.integer({ min: 0, max: 400 })

/** Every middleware in the given order, on a server that knows one valid token at a time. */
function createWorld(order, answer) {
  const host = createHost('wx')
  const world = { user: 'mei', logins: 0, validToken: undefined, control: host.control }
  const { api, calls } = createApi((call, count) =>
    answer(call, count, () => {
      if (call.url.endsWith('/login'))
        return call.reply((world.validToken = `${world.user}-${++world.logins}`))
      const token = call.header.Authorization.slice('Bearer '.length)
      call.reply({ user: token.split('-')[0] }, token === world.validToken ? 200 : 401)
    }),
  )
  const layers = {
    latest: latest(),
    cache: cache({ ttl: 100, staleWhileRevalidate: 200 }),
    dedupe: dedupe(),
    validate: validate(),
    auth: auth({ login: async (client) => (await client.post('/login')).data }),
    resume: resume(host, { maxWait: 300 }),
    retry: retry({ delay: (n) => 20 * n }),
    cookies: cookies(),
  }
  order.forEach((name) => api.use(layers[name]))
  return Object.assign(world, { api, calls, session: layers.auth })
}

test('under random failures, delays, expiries and aborts, the stack keeps its promises', async () => {
  const plan = fc.record({
    at: time,
    method: fc.constantFrom('GET', 'POST'),
    path: fc.constantFrom('/a', '/b'),
    abortAfter: fc.option(time, { freq: 2 }),
    isShared: fc.boolean(),
    isLatest: fc.boolean(),
  })
  const fate = fc.record({
    delay: fc.integer({ min: 0, max: 80 }),
    kind: fc.constantFrom('ok', 'ok', 'ok', 'cut', 'interrupted', 'busy', 'silent'),
  })
  const event = fc.record({
    at: time,
    name: fc.constantFrom('expire', 'logout', 'hide', 'show', 'offline', 'online'),
  })

  await fc.assert(
    fc.asyncProperty(
      anyOrder,
      fc.array(plan, { minLength: 1, maxLength: 12 }),
      fc.array(fate, { minLength: 1 }),
      fc.array(event),
      async (order, plans, fates, events) => {
        const aborted = new Set()
        const cutWrites = new Set()
        const violations = []
        const world = createWorld(order, (call, count, serve) => {
          const { id } = call.header
          if (aborted.has(id)) violations.push(`${id} was sent after its abort`)
          if (cutWrites.has(id)) violations.push(`${id} was written again`)
          const { delay, kind } = fates[count % fates.length]
          if (id && call.method === 'POST' && /cut|interrupted|silent/.test(kind)) cutWrites.add(id)
          const outcomes = {
            ok: serve,
            cut: call.refuse,
            interrupted: () => call.refuse('request:fail interrupted'),
            busy: () => call.reply({}, 503),
          }
          if (kind !== 'silent') setTimeout(outcomes[kind], delay)
        })
        world.api.defaults.timeout = 150

        const actions = {
          ...world.control,
          expire: () => (world.validToken = undefined),
          logout: world.session.logout,
        }
        events.forEach(({ at, name }) => setTimeout(actions[name], at))
        const outcomes = plans.map(
          ({ at, method, path, abortAfter, isShared, isLatest }, index) => {
            const settled = []
            setTimeout(() => {
              // Reads without an id are alike, so that the cache and dedupe take part.
              const id = isShared && method === 'GET' ? undefined : `call ${index}`
              const call = world.api(path, { method, headers: { id }, latest: isLatest && 'key' })
              call.then(
                (response) => settled.push(response.statusCode),
                (error) => settled.push(error),
              )
              if (abortAfter !== null)
                setTimeout(() => (call.abort(), aborted.add(id ?? 'shared')), abortAfter)
            }, at)
            return settled
          },
        )

        // Well short of the lock's own time-out, so that a deadlock shows as an unsettled call.
        await pass(20000)
        expect(violations).toEqual([])
        for (const settled of outcomes) {
          expect(settled).toHaveLength(1)
          expect(settled[0] === 200 || settled[0] instanceof RequestError).toBe(true)
        }
        expect([jest.getTimerCount(), world.control.listenerCount()]).toEqual([0, 0])
      },
    ),
    { seed: 3, numRuns: 400 },
  )
})

test("in no order does one user get another's data", async () => {
  await fc.assert(
    fc.asyncProperty(anyOrder, time, async (order, pause) => {
      const world = createWorld(order, (_call, _count, serve) => setTimeout(serve, 10))
      const userOf = (path) =>
        world.api.get(path).then(
          ({ data }) => data.user,
          ({ code }) => code,
        )
      const cached = userOf('/cached')
      await pass(50)
      const inFlight = userOf('/in-flight')
      await world.session.logout()
      world.user = 'lin'
      const next = [userOf('/in-flight')]
      await pass(pause)
      next.push(userOf('/cached'))
      await pass(1000)
      expect(await Promise.all([cached, inFlight, ...next])).toEqual(['mei', 'mei', 'lin', 'lin'])
    }),
    { seed: 4, numRuns: 200 },
  )
})
