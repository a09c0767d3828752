import path from 'node:path'

/** A code block whose first line is a comment with only a path in it. */
const EXAMPLE = /^```js\n\/\/ (\S+\.js)\n(.*?)^```/gms

/** An esbuild plug-in that finds the manual's examples as if they were files in `folder`. */
export function manualFiles(manual, folder) {
  const files = new Map(
    Array.from(manual.matchAll(EXAMPLE), ([, file, code]) => [path.join(folder, file), code]),
  )
  return {
    name: 'manual-files',
    setup(bundler) {
      bundler.onResolve({ filter: /^\./ }, ({ path: specifier, resolveDir }) => {
        const stem = path.join(resolveDir, specifier)
        const file = [`${stem}.js`, path.join(stem, 'index.js')].find((name) => files.has(name))
        return file && { path: file, namespace: 'manual' }
      })
      bundler.onLoad({ filter: /./, namespace: 'manual' }, ({ path: file }) => ({
        contents: files.get(file),
        resolveDir: path.dirname(file),
      }))
    },
  }
}
