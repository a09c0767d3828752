import { validate } from 'prequest-mini'
import * as v from 'valibot'
import { z } from 'zod'
import { createApi, failureOf } from '../support/kernel'

const apiFor = (body) => createApi((call) => call.reply(body)).api.use(validate())

describe.each([
  ['zod', z.object({ items: z.array(z.object({ id: z.number().transform(String) })) })],
  [
    'async zod',
    z.object({ items: z.array(z.object({ id: z.number().transform(async (id) => `${id}`) })) }),
  ],
  [
    'valibot',
    v.object({ items: v.array(v.object({ id: v.pipe(v.number(), v.transform(String)) })) }),
  ],
])('%s', (_name, schema) => {
  test("data becomes the schema's output", async () => {
    expect((await apiFor({ items: [{ id: 1 }] }).get('/a', { schema })).data).toEqual({
      items: [{ id: '1' }],
    })
  })

  test('a mismatch names the field, and keeps the response', async () => {
    const body = { items: [{ id: 1 }, { id: null }] }
    expect(await failureOf(apiFor(body).get('/a', { schema }))).toMatchObject({
      code: 'VALIDATION',
      message: expect.stringContaining('data.items.1.id: '),
      response: { data: body },
      cause: [expect.anything()],
    })
  })
})

test('on an unwrapping client the schema describes the result', async () => {
  const api = apiFor({ code: 0, data: 7 }).unwrap('data')
  expect(await api.get('/a', { schema: z.number().transform(String) })).toBe('7')
})

test('validate: false skips the check', async () => {
  expect((await apiFor('text').get('/a', { schema: z.number(), validate: false })).data).toBe(
    'text',
  )
})

test('something that is no Standard Schema is a CONFIG error', async () => {
  expect((await failureOf(apiFor({}).get('/a', { schema: { type: 'object' } }))).code).toBe(
    'CONFIG',
  )
})
