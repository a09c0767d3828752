const assert = require('node:assert/strict')
const path = require('node:path')
const { test } = require('node:test')
const esbuild = require('esbuild')
const { openBrowser } = require('./browser')
const { createFolder } = require('./workspace')

const resolveDir = path.join(__dirname, '../conformance')

// The suite imports the package by name, which here resolves to the build.
const IN_PAGE = `
  import { casesFor } from './cases.js'
  import { fetchTarget, xhrTarget } from './web-targets.js'
  window.suites = { fetchAdapter: casesFor(fetchTarget), xhrAdapter: casesFor(xhrTarget) }
`

test('the conformance suite in Chromium', async (t) => {
  const folder = createFolder({ 'index.html': '<!doctype html><script src="suite.js"></script>' })
  const bundle = (contents, name, platform) =>
    esbuild.build({
      stdin: { contents, resolveDir },
      outfile: path.join(folder, name),
      bundle: true,
      platform,
    })
  await bundle(IN_PAGE, 'suite.js', 'browser')
  await bundle(`export * from './server.js'`, 'server.js', 'node')

  const server = await require(path.join(folder, 'server.js')).startServer()
  t.after(server.close)
  const { page, errors, url } = await openBrowser(t, folder)
  await page.goto(url)

  for (const adapter of ['fetchAdapter', 'xhrAdapter']) {
    const names = await page.evaluate((key) => window.suites[key].map(({ name }) => name), adapter)
    assert.ok(names.length > 0)
    for (const [index, name] of names.entries()) {
      await t.test(`${adapter}: ${name}`, () =>
        page.evaluate(
          ([key, at, baseURL]) => window.suites[key][at].run(baseURL),
          [adapter, index, server.url],
        ),
      )
    }
  }
  assert.deepEqual(errors, [])
})
