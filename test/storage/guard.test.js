import { auth, cookies, createWrapper } from 'prequest-mini'
import { answerOk, createApi } from '../support/kernel'
import { jsonStore } from '../support/stores'

test("once a slow store has been read, the kernel starts in the caller's tick", async () => {
  const { api, calls } = createApi(answerOk)
  api.use(auth({ store: { ...jsonStore(), getValue: async () => 'T' } }))
  await api.get('/a')
  api.get('/b')
  expect(calls).toHaveLength(2)
})

test('a write succeeds even if another user of the store cannot read the value', async () => {
  const store = jsonStore()
  createApi().api.use(cookies({ store }))
  const value = { version: 1 }
  expect(await createWrapper(store)(() => value)).toEqual(value)
})
