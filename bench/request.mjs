import { execFileSync } from 'node:child_process'
import { bundleForNode, here } from './bundle.mjs'
import { printTable } from './measure.mjs'

const outfile = await bundleForNode('contenders/index.js')

function run(...flags) {
  const command = [...flags, here('request-worker.mjs'), outfile]
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }))
}
const engines = [run(), run('--jitless', '--no-experimental-fetch')]

const peers = Object.keys(engines[0])
  .filter((name) => name !== 'prequest-mini' && name !== 'floor')
  .sort()
const timeCells = (results, name) => {
  const best = Math.min(...peers.map((peer) => results[peer].micros))
  return [results[name].micros.toFixed(1), (results[name].micros / best).toFixed(2)]
}

printTable(
  'Time per request',
  ['', 'V8, µs', '÷ best peer', 'No JIT, µs', '÷ best peer', 'Promise hops'],
  ['prequest-mini', ...peers, 'floor'].map((name) => [
    name,
    ...engines.flatMap((results) => timeCells(results, name)),
    engines[0][name].hops,
  ]),
)
