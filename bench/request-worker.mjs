// Times every contender in this one process, in turns, and prints the medians as JSON.
import assert from 'node:assert'
import { createRequire } from 'node:module'
import { median, millisecondsOf } from './measure.mjs'

const WARM_UP_ROUNDS = 5
const ROUNDS = 31
const REQUESTS = 2000

const { contenders, seen } = createRequire(import.meta.url)(process.argv[2])

/** Turns of the microtask queue until the caller's own `then` runs. */
async function countHops(send) {
  let hops = 0
  let isDone = false
  send().then(() => (isDone = true))
  for (; !isDone; hops++) await null
  return hops
}

const entries = []
for (const [name, setUp] of Object.entries(contenders)) {
  const send = setUp()
  // All must have done the same work.
  assert.deepEqual((await send()).data, { id: 7, name: 'tea' }, name)
  assert.equal(seen.options.url, 'https://api.example.com/v1/users?page=2&size=20', name)
  assert.equal(seen.options.header['X-Client'], 'bench', name)
  entries.push({ name, send, hops: await countHops(send), times: [] })
}

for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
  // The order rotates, so that nobody always pays for the same neighbour's garbage.
  entries.push(entries.shift())
  for (const { send, times } of entries) {
    const elapsed = await millisecondsOf(async () => {
      for (let count = 0; count < REQUESTS; count++) await send()
    })
    if (round >= 0) times.push((1000 * elapsed) / REQUESTS)
  }
}

console.log(
  JSON.stringify(
    Object.fromEntries(
      entries.map(({ name, hops, times }) => [name, { hops, micros: median(times) }]),
    ),
  ),
)
