import { jsonTypesGenerator } from 'prequest-mini/typegen'
import { complaints } from './compiler'
import { compact } from './project'

/** Generates types, and proves that they compile and accept their own sample. */
async function infer(data, options) {
  const { code } = await jsonTypesGenerator({ data, rootInterfaceName: 'Root', ...options })
  expect(complaints(code, [data], options?.rootInterfaceName)).toEqual([])
  return compact(code)
}

const cases = (table) =>
  test.each(table)('%s', async (_title, json, ...expected) => {
    expect(await infer(typeof json === 'string' ? JSON.parse(json) : json)).toEqual(expected)
  })

const keyed = (count, value) =>
  Object.fromEntries(Array.from({ length: count }, (_, n) => [`key${n}`, value(n)]))

describe('the root has the root name', () => {
  cases([
    ['a number', '5', 'Root = number'],
    ['a string that holds JSON', '"{}"', 'Root = string'],
    ['null', 'null', 'Root = any'],
    ['an empty array', '[]', 'Root = any[]'],
    ['an empty object', '{}', 'Root = Record<string, any>'],
    ['nested arrays', '[[1],[],["a",null]]', 'Root = (number | string | null)[][]'],
  ])
})

describe('merging', () => {
  cases([
    [
      'every element counts',
      '[{"x":1},{"x":"a","y":true},{"x":null}]',
      'Root = RootItem[]',
      'RootItem { x: number | string | null; y?: boolean }',
    ],
    [
      'objects, arrays and scalars in one place',
      '{"v":[{"a":1},[2],3,null]}',
      'Root { v: (V | number[] | number | null)[] }',
      'V { a: number }',
    ],
    ['an empty array adds nothing', '{"v":[[],[1]]}', 'Root { v: number[][] }'],
    ['a date stays a string', '{"t":"2020-03-10T12:00:00Z"}', 'Root { t: string }'],
    [
      'an optional key that every object inherits',
      '[{"constructor":1},{}]',
      'Root = RootItem[]',
      "RootItem { constructor?: number | Object['constructor'] }",
    ],
  ])

  test('a key in the last of many elements is found', async () => {
    const data = [...Array(500).fill({ a: 1 }), { a: 1, late: true }]
    expect(await infer(data)).toContain('RootItem { a: number; late?: boolean }')
  })

  test('strict writes unknown for what was never seen', async () => {
    expect(await infer({ a: null, b: [], c: {}, d: [null] }, { strict: true })).toEqual([
      'Root { a: unknown; b: unknown[]; c: Record<string, unknown>; d: unknown[] }',
    ])
  })
})

describe('maps', () => {
  cases([
    [
      'ids',
      '{"101":{"n":1},"102":{"n":2}}',
      'Root = Record<string, RootItem>',
      'RootItem { n: number }',
    ],
    ['fields of one type', '{"email":"","qsc":"z"}', 'Root { email: string; qsc: string }'],
    [
      'numbers beside names',
      '{"720":"a","best":1}',
      'Root { [key: number]: string; best: number }',
    ],
    [
      'dates beside names',
      '{"2024-01-01":1,"unit":"km"}',
      'Root { [key: string]: number | string; unit: string }',
    ],
    [
      'many records with the same fields',
      keyed(20, (n) => ({ n })),
      'Root = Record<string, RootItem>',
      'RootItem { n: number }',
    ],
    ['hundreds of one kind', keyed(256, String), 'Root = Record<string, string>'],
  ])

  test.each([
    '3f2504e0-4f89-11d3-9a0c-0305e82c3301',
    '507f1f77bcf86cd799439011',
    'oX3kT5aB9cQz7Lm2Np4Rs6Uv8WyA',
    '2024-01-31',
    'someone@a.test',
    'ORD20240101001',
    '9007199254740993',
    '00000020000101000X',
  ])('%s is an id', async (key) => {
    expect(await infer({ [key]: 1 })).toEqual(['Root = Record<string, number>'])
  })

  test.each(['address1', 'sha256', 'oauth2AccessTokenExpiresIn', 'x_y_z', 'deadbeef'])(
    '%s is a field',
    async (key) => expect(await infer({ [key]: 1 })).toEqual([`Root { ${key}: number }`]),
  )

  test('a wide record keeps its fields', async () => {
    expect((await infer(keyed(100, String)))[0]).toContain('key99: string')
  })
})

describe('trees', () => {
  cases([
    [
      'children',
      '{"id":1,"children":[{"id":2,"children":[{"id":3,"children":[]}]}]}',
      'Root { id: number; children: Root[] }',
    ],
    [
      'leaves without the link',
      '{"id":1,"n":"","sub":[{"id":2,"n":"","sub":[{"id":3,"n":"","url":""}]}]}',
      'Root { id: number; n: string; sub?: Root[]; url?: string }',
    ],
    [
      'two links',
      '{"v":1,"left":{"v":2,"left":null,"right":null},"right":{"v":3,"left":null,"right":null}}',
      'Root { v: number; left: Root | null; right: Root | null }',
    ],
    [
      'through a wrapper',
      '{"id":1,"replies":{"total":1,"items":[{"id":2,"replies":{"total":0,"items":[]}}]}}',
      'Root { id: number; replies: Replies }',
      'Replies { total: number; items: Root[] }',
    ],
    [
      'through a map',
      '{"n":"","nodes":{"7":{"n":"","nodes":{}}}}',
      'Root { n: string; nodes: Record<string, Root> }',
    ],
    [
      'below the root',
      '{"code":0,"menu":[{"id":1,"children":[{"id":2}]}]}',
      'Root { code: number; menu: Menu[] }',
      'Menu { id: number; children?: Menu[] }',
    ],
    [
      'likeness is no tree',
      '{"id":1,"name":"","category":{"id":2,"name":""}}',
      'Root { id: number; name: string; category: Category }',
      'Category { id: number; name: string }',
    ],
    [
      'nor are envelopes in envelopes',
      '{"data":{"data":{"data":{"x":1}}}}',
      'Root { data: Data }',
      'Data { data: DataData }',
      'DataData { data: DataData2 }',
      'DataData2 { x: number }',
    ],
  ])
})

describe('names and keys', () => {
  cases([
    [
      'one key, two types',
      '{"a":{"t":{"x":1}},"b":{"t":{"y":"s"}}}',
      'Root { a: A; b: B }',
      'A { t: T }',
      'B { t: BT }',
      'T { x: number }',
      'BT { y: string }',
    ],
    [
      'one key, one type',
      '{"a":{"user_info":{"x":1}},"user_info":{"x":2}}',
      'Root { a: A; user_info: UserInfo }',
      'A { user_info: UserInfo }',
      'UserInfo { x: number }',
    ],
    [
      'keys that are no identifiers',
      '{"1st":{"a":1},"content-type":"x","":{"b":1}}',
      "Root { '1st': _1st; 'content-type': string; '': Item }",
      '_1st { a: number }',
      'Item { b: number }',
    ],
    ['Chinese', '{"用户":{"姓名":""}}', 'Root { 用户: 用户 }', '用户 { 姓名: string }'],
    [
      'built-ins and the root',
      '{"date":{"a":1},"record":{"b":{"1":1}},"root":{"c":1}}',
      'Root { date: RootDate; record: RootRecord; root: RootRoot }',
      'RootDate { a: number }',
      'RootRecord { b: Record<string, number> }',
      'RootRoot { c: number }',
    ],
    ['__proto__', '{"__proto__":{"a":1}}', 'Root { __proto__: Proto }', 'Proto { a: number }'],
  ])

  test('a root may be called Record', async () => {
    expect(await infer({ byId: { 1: true } }, { rootInterfaceName: 'Record' })).toEqual([
      'Record { byId: globalThis.Record<string, boolean> }',
    ])
  })

  test.each([
    "': 1 }; evil(); //",
    '"; evil(); "',
    '*/ evil() /*',
    '`${evil()}`',
    'a\nevil()',
    'a\u2028b\\',
    '\u202e\ud800',
  ])('the key %j stays text', async (key) => {
    const [root, inner, ...rest] = await infer({ [key]: { a: 1 } })
    expect(root).toMatch(/^Root { (['"])[ -~]+\1: \w+ }$/)
    expect(inner).toMatch(/^\w+ { a: number }$/)
    expect(rest).toEqual([])
  })
})
