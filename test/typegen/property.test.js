import fc from 'fast-check'
import { jsonTypesGenerator } from 'prequest-mini/typegen'
import { complaints } from './compiler'
import { startServer } from './typing-server'

const RUNS = {
  seed: Number(process.env.SEED ?? 20240229),
  numRuns: Number(process.env.RUNS ?? 100),
}

// Few keys, so that samples overlap and form trees; awkward ones, so that names clash.
const NAMES = ['id', 'children', 'data', 'next', 'date', 'record', 'root', '用户', 'a-b', '1st', '']
const INHERITED = ['constructor', 'toString', '__proto__', 'length']
const IDS = ['1', '42', '007', '2024-01-31']

function json(leaf, key) {
  return fc.letrec((tie) => ({
    value: fc.oneof({ maxDepth: 5 }, leaf, tie('array'), tie('object'), tie('object')),
    array: fc.array(tie('value'), { maxLength: 3 }),
    object: fc.array(fc.tuple(key, tie('value')), { maxLength: 4 }).map(Object.fromEntries),
  })).value
}

const anyJson = fc.oneof(
  fc.jsonValue({ maxDepth: 4, stringUnit: 'binary' }),
  json(fc.constantFrom(1, 'a', true, null), fc.constantFrom(...NAMES, ...INHERITED, ...IDS)),
  json(fc.constantFrom(1, null), fc.constantFrom('id', 'children', 'next', '1')),
)

test('types compile and accept every sample, in whatever order the server learned them', async () => {
  const { post, project } = await startServer()
  const twoOrders = fc
    .array(anyJson, { minLength: 1, maxLength: 4 })
    .chain((samples) =>
      fc.tuple(fc.constant(samples), fc.shuffledSubarray(samples, { minLength: samples.length })),
    )

  await fc.assert(
    fc.asyncProperty(twoOrders, async (orders) => {
      for (const samples of orders) {
        for (const [position, data] of samples.entries()) {
          const { answer } = await post({ data, overwrite: position === 0 || undefined })
          expect(answer.error).toBe(null)
        }
        expect(complaints(project.read('types/user.ts'), samples, 'User')).toEqual([])
      }
    }),
    RUNS,
  )
}, 240000)

/** Copies of `value`, each with one of its strings or numbers replaced by `true`. */
function withOneWrongLeaf(value) {
  if (value === null) return []
  if (typeof value !== 'object') return [true]
  return Object.entries(value).flatMap(([key, inner]) =>
    withOneWrongLeaf(inner).map((wrong) =>
      Array.isArray(value) ? value.with(Number(key), wrong) : { ...value, [key]: wrong },
    ),
  )
}

test('a sample with one leaf of another type is rejected', async () => {
  // No booleans, so that `true` is wrong wherever it stands.
  const sample = json(fc.constantFrom(1, 'a', null), fc.constantFrom(...NAMES, '1', '42'))

  await fc.assert(
    fc.asyncProperty(
      fc.array(sample, { minLength: 1, maxLength: 3 }),
      fc.nat(),
      async (data, pick) => {
        const wrongs = withOneWrongLeaf(data)
        fc.pre(wrongs.length > 0)
        const { code } = await jsonTypesGenerator({ data, rootInterfaceName: 'Root', strict: true })
        expect(complaints(code, [data])).toEqual([])
        expect(complaints(code, [wrongs[pick % wrongs.length]])).not.toEqual([])
      },
    ),
    RUNS,
  )
}, 240000)
