const { setTimeout: sleep } = require('node:timers/promises')

const PATIENCE = 20_000

/** Resolves to the first truthy result of `probe`. `describe` says what never happened. */
async function until(probe, describe = () => String(probe)) {
  for (const deadline = Date.now() + PATIENCE; Date.now() < deadline; await sleep(5)) {
    const result = await probe()
    if (result) return result
  }
  throw new Error(`Gave up waiting for ${await describe()}`)
}

module.exports = { until }
