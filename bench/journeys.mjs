// Times what a user waits for, on a simulated phone, beside hand-written code and alova.
//
//   node journeys.mjs                  every app, with ours from the build in ../dist
//   node journeys.mjs prequest-mini    only the apps that are named
//   node journeys.mjs --source         from ../src, with no build needed
//   node journeys.mjs --package DIR    from the build and the manual of another checkout
//   node journeys.mjs --json           prints the times as JSON
import { parseArgs } from 'node:util'
import { here } from './bundle.mjs'
import { bundleApp } from './journeys/bundle-app.mjs'
import { JOURNEYS } from './journeys/journeys.mjs'
import { createPhone } from './journeys/phone/index.mjs'
import { createServer } from './journeys/server.mjs'
import { printTable } from './measure.mjs'

// Each app is a folder in journeys/apps/.
const APPS = {
  'prequest-mini': { title: 'prequest-mini' },
  'by-hand': { title: 'By hand' },
  // It has no way to limit the requests that are with the host.
  alova: { title: 'alova', skips: ['busy'] },
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    source: { type: 'boolean' },
    json: { type: 'boolean' },
    package: { type: 'string', default: here('..') },
  },
})

/** Milliseconds for each journey, or `'never'`, or why the journey did not reach its start. */
async function timesOf(app) {
  const script = await bundleApp(app, options)
  const times = {}
  for (const [name, { run }] of Object.entries(JOURNEYS)) {
    if (APPS[app].skips?.includes(name)) continue
    const server = createServer()
    try {
      times[name] = await run(createPhone(script, server), server)
    } catch (error) {
      times[name] = `failed: ${error.message}`
      process.exitCode = 1
    }
  }
  return times
}

const cellOf = (time) => (time === 0 ? 'at once' : (time?.toLocaleString('en') ?? '–'))

const apps = positionals.length ? positionals : Object.keys(APPS)
const unknown = apps.find((app) => !Object.hasOwn(APPS, app))
if (unknown) {
  console.error(`There is no app "${unknown}". Choose from: ${Object.keys(APPS).join(', ')}.`)
  process.exit(1)
}

const times = {}
for (const app of apps) times[app] = await timesOf(app)

if (options.json) console.log(JSON.stringify(times))
else
  printTable(
    'Journeys, in simulated milliseconds',
    ['Journey', 'Timed from', ...apps.map((app) => APPS[app].title)],
    Object.entries(JOURNEYS).map(([name, { title, from }]) => [
      title,
      from,
      ...apps.map((app) => cellOf(times[app][name])),
    ]),
  )
