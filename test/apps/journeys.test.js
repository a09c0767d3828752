// The set-up of docs/slow-networks.md on the benchmarks' phone. Its clock is simulated, so a time
// is the same on any machine.
import { spawnSync } from 'node:child_process'
import path from 'node:path'
import { ROOT } from '../docs/pages'

/** The most milliseconds that the user may wait in each of bench/journeys/journeys.mjs. */
const LIMITS = {
  login: 900,
  public: 500,
  expired: 600,
  detail: 300,
  back: 300,
  offline: 50,
  renewed: 50,
  reconnect: 300,
  busy: 300,
  preload: 0,
  next: 300,
  dead: 10700,
  allDead: 20000,
}

let times, warnings

beforeAll(() => {
  const command = [path.join(ROOT, 'bench/journeys.mjs'), 'prequest-mini', '--source', '--json']
  const { stdout, stderr } = spawnSync(process.execPath, command, {
    encoding: 'utf8',
    timeout: 60000,
  })
  if (!stdout) throw new Error(`The journeys did not run. ${stderr}`)
  times = JSON.parse(stdout)['prequest-mini']
  warnings = stderr
})

test.each(Object.entries(LIMITS))('the journey "%s" takes at most %i ms', (name, limit) => {
  // In place of a time there may be "never", or why the journey failed. The matcher prints that.
  expect(times[name]).toBeLessThanOrEqual(limit)
})

test('every journey has a limit', () => {
  expect(Object.keys(times)).toEqual(Object.keys(LIMITS))
})

test('the set-up gets no warning', () => {
  expect(warnings).toBe('')
})
