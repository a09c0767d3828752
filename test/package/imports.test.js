import fs from 'node:fs'
import path from 'node:path'
import { ROOT } from '../docs/pages'

const SOURCE = path.join(ROOT, 'src')
const files = fs
  .readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts') && !/^(typegen|testing)/.test(name))
  .map((name) => path.join(SOURCE, name))

/** Those of types too. */
function importsOf(file) {
  const specifiers = fs.readFileSync(file, 'utf8').matchAll(/(?:from|^import) '(\.[^']*)'/gm)
  return Array.from(specifiers, ([, specifier]) => {
    const base = path.resolve(path.dirname(file), specifier)
    return [`${base}.ts`, path.join(base, 'index.ts')].find(fs.existsSync)
  })
}

test('the imports of device code form no circle', () => {
  const circles = []
  const visited = new Set()
  function visit(file, trail) {
    if (trail.includes(file))
      circles.push(trail.slice(trail.indexOf(file)).map((one) => path.relative(SOURCE, one)))
    if (visited.has(file)) return
    visited.add(file)
    for (const next of importsOf(file)) visit(next, [...trail, file])
  }
  for (const file of files) visit(file, [])
  expect([visited.size, circles]).toEqual([files.length, []])
})
