import { execFile } from 'node:child_process'
import { promisify } from 'node:util'

// It runs the built package, which `npm test` makes first.
test('npm start prints the wire timeline and exits', async () => {
  const script = require.resolve('../../demo-miniprogram/headless/start')
  const { stdout, stderr } = await promisify(execFile)(process.execPath, [script])
  const step = (title) => stdout.split('\n\n').find((block) => block.startsWith(title))
  const statuses = (title) =>
    [...step(title).matchAll(/(\S+) +in \d+ ms/g)].map((match) => match[1])

  expect(stderr).toBe('')
  expect(step('Open the shop').match(/\/login|token-\d/g)).toEqual([
    '/login',
    'token-1',
    'token-1',
    'token-1',
  ])
  expect(step('Open it again')).toMatch(/nothing sent[^]*4 teas/)
  expect(step('Order a sold-out tea')).toContain('Big Red Robe is sold out')
  expect(statuses('Cancel a slow request')).toEqual(['aborted'])
  expect(statuses('Let the token expire').sort()).toEqual([
    '200',
    '200',
    '200',
    '200',
    '401',
    '401',
  ])
  expect(statuses('Call a flaky route')).toEqual(['503', '503', '200'])
  expect(step('Upload a photo')).toContain('100%. Saved 300 KB')
  expect(step('Ask a question')).toMatch(/in \d\d pieces: Iron Goddess .* 🍵/)
  expect(stdout).toContain('2 logins.')
})
