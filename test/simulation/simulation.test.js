// Random visits to a shop that uses the whole SDK, on a simulated clock. A failure prints its seed,
// its set-up, and every step and request up to the broken rule.
//
//   SEED=17 npx jest test/simulation      one visit; if it fails, it is cut down to fewer steps
//   SEEDS=5000 npx jest test/simulation   many more visits than usual
import fc from 'fast-check'
import { act } from 'react-test-renderer'
import { BINDINGS } from '../views/bindings'
import { MIDDLEWARE_NAMES } from './app'
import { advance } from './clock'
import { endVisit } from './ending'
import { MAX_DELAY } from './network'
import { createShop } from './shop'
import { STEPS, WEIGHTS } from './steps'
import { TOKEN_HOMES } from './token-homes'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })

const { SEED, SEEDS = 200 } = process.env
const seeds = SEED
  ? SEED.split(',').map(Number)
  : Array.from({ length: SEEDS }, (_, index) => index + 1)

const MAX_SHRINK_VISITS = 200
const FAULTS = ['lost request', 'lost response', 'busy', 'error page', 'silence']

const anySetUp = fc.record(
  {
    order: fc.shuffledSubarray(MIDDLEWARE_NAMES, { minLength: MIDDLEWARE_NAMES.length }),
    binding: fc.constantFrom(...Object.keys(BINDINGS)),
    tokenHome: fc.constantFrom(...Object.keys(TOKEN_HOMES)),
    hasSilentLogin: fc.boolean(),
    staleWhileRevalidate: fc.boolean(),
    staleIfError: fc.boolean(),
    clearsCache: fc.boolean(),
    keepPages: fc.boolean(),
    preload: fc.boolean(),
    logsInAtLaunch: fc.boolean(),
    totalTimeout: fc.constantFrom(0, 2500),
    tokenLifetime: fc.constantFrom(undefined, 6000),
    rejectsByStatus: fc.boolean(),
    replacesRefreshToken: fc.boolean(),
    hops: fc.array(
      fc.record({
        delay: fc.integer({ min: 5, max: MAX_DELAY }),
        fault: fc.constantFrom(...Array(25).fill(undefined), ...FAULTS),
      }),
      { minLength: 1, maxLength: 40, size: 'max' },
    ),
  },
  { noNullPrototype: true },
)

const anyStep = fc.record({
  name: fc.constantFrom(
    ...Object.keys(STEPS).flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name)),
  ),
  number: fc.nat(9),
  pause: fc.constantFrom(0, 10, 50, 150, 400, 1000, 2500),
})
const anySteps = fc.array(anyStep, { maxLength: 60, size: 'max' })

async function visit(setUp, steps) {
  jest.useFakeTimers({ now: new Date('2030-01-01T00:00:00Z') })
  const shop = createShop(setUp)

  async function take(name, pause, number = 0) {
    if (shop.problems.length) return
    shop.log(name)
    STEPS[name]?.(shop, number)
    await act(() => advance(pause, () => shop.problems.length || shop.checks.views()))
    shop.checks.storage()
  }

  try {
    shop.launch()
    await take('launch', 0)
    for (const { name, pause, number } of steps) await take(name, pause, number)
    await endVisit(shop, take)
  } finally {
    STEPS['close the page'](shop)
    jest.useRealTimers()
  }
  if (!shop.problems.length) return
  const lastLine = shop.timeline.findIndex((line) => line.includes('!!'))
  throw new Error([shop.problems[0], ...shop.timeline.slice(0, lastLine + 1)].join('\n'))
}

test.each(seeds)('seed %i', async (seed) => {
  let visitsLeft = MAX_SHRINK_VISITS
  const property = fc.asyncProperty(anySteps, anySetUp, async (steps, setUp) => {
    if (visitsLeft-- > 0) await visit(setUp, steps)
  })
  const settings = { seed, numRuns: 1, unbiased: true, endOnFailure: !SEED }
  const { failed, counterexample, errorInstance } = await fc.check(property, settings)
  if (!failed) return
  const setUp = { ...counterexample[1], hops: undefined }
  throw new Error(`Seed ${seed}, with ${JSON.stringify(setUp)}:\n${errorInstance.message}`)
})
