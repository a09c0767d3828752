import { casesFor } from './cases.js'
import { startServer } from './server.js'

/** Runs the conformance server around a test file. `url` is there once the tests start. */
export function serveDuringTests() {
  const server = {}
  beforeAll(async () => Object.assign(server, await startServer()))
  // Node reports an unhandled rejection a tick later. This lets jest pin it on the test at fault.
  afterEach(() => new Promise((resolve) => setTimeout(resolve)))
  afterAll(() => server.close())
  return server
}

/** Jest fails a test on an unhandled rejection, so every case also checks that there is none. */
export function describeConformance(targets) {
  const server = serveDuringTests()
  describe.each(targets)('$name', (target) => {
    const cases = casesFor(target).filter(({ name }) => !target.leaveOut?.test(name))
    test.each(cases)('$name', ({ run }) => run(server.url))
  })
}
