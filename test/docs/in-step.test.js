// The Chinese pages hold the same code as the English ones. Only the comments differ.
import { exampleOf, examplesOf, GUIDE, READMES } from './pages'

const withoutComments = (code) => code.replace(/^ *\/\/ .*\n| +\/\/ .*/gm, '')

describe.each([
  [GUIDE, 'docs/apps.md'],
  [GUIDE, 'docs/migration.md'],
  ['docs/zh-CN/slow-networks.md', 'docs/slow-networks.md'],
])('%s and %s', (chinese, page) => {
  test.each(examplesOf(page).filter(({ file }) => file))('agree on $file', ({ file, code }) => {
    expect(withoutComments(exampleOf(chinese, file))).toBe(withoutComments(code))
  })
})

test('the READMEs agree on their first example', () => {
  const [english, chinese] = READMES.map((page) => withoutComments(examplesOf(page)[0].code))
  expect(chinese).toBe(english)
})
