import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'

const folders = []

afterEach(() => {
  for (const folder of folders.splice(0)) fs.rmSync(folder, { recursive: true, force: true })
})

/** A scratch project folder that is deleted after the test. */
export function createProject(files = {}) {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'prequest-types-')))
  folders.push(root)
  const at = (file) => path.join(root, file)
  const project = {
    root,
    at,
    read: (file) => fs.readFileSync(at(file), 'utf8'),
    types: (file) => compact(project.read(file)),
    write(file, content) {
      fs.mkdirSync(path.dirname(at(file)), { recursive: true })
      fs.writeFileSync(at(file), content)
    },
    /** Every file's path and text. */
    snapshot: () =>
      Object.fromEntries(
        fs
          .readdirSync(root, { recursive: true })
          .filter((file) => fs.lstatSync(at(file)).isFile())
          .sort()
          .map((file) => [file.replaceAll(path.sep, '/'), project.read(file)]),
      ),
  }
  for (const [file, content] of Object.entries(files)) project.write(file, content)
  return project
}

/** Generated code as one short line for each declaration: `User { id: number }`, `Ids = number[]`. */
export function compact(code) {
  return code
    .split(/^export (?:interface|type) /m)
    .slice(1)
    .map((declaration) => declaration.replace(/;?\s+}\s*$/, ' }').replace(/;\s*$/, ''))
    .map((declaration) => declaration.replace(/\n\s*/g, ' '))
}

/** Resolves once `condition` holds. The test's own time limit bounds the wait. */
export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    if (tries === 2500) throw new Error(`never came true: ${condition}`)
    await new Promise((resolve) => setTimeout(resolve, 10))
  }
}
