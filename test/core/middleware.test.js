import { PreQuest } from 'prequest-mini'
import { answerOk, createApi, failureOf } from '../support/kernel'

test('layers run as an onion: interceptors, global, instance', async () => {
  await jest.isolateModulesAsync(async () => {
    const { PreQuest: Isolated } = await import('prequest-mini')
    const seen = []
    const layer = (name) => async (_ctx, next) => {
      seen.push(`${name} in`)
      await next()
      seen.push(`${name} out`)
    }
    const client = Isolated.create(() => seen.push('adapter')).use(layer('instance'))
    client.interceptor.request.use((request) => (seen.push('request'), request))
    client.interceptor.response.use(() => seen.push('response'))
    await client('/before-the-global-layer')
    seen.length = 0
    Isolated.use(layer('global'))
    await client('/a')
    expect(seen.join()).toBe(
      'request,global in,instance in,adapter,instance out,global out,response',
    )
  })
})

test("with synchronous layers the kernel starts in the caller's tick", () => {
  const { api, calls } = createApi()
  api.use((_ctx, next) => next()).use(async (_ctx, next) => await next())
  api.interceptor.request.use((request) => request, jest.fn())
  api.get('/a')
  expect(calls).toHaveLength(1)
})

test('setting the response without next answers the request', async () => {
  const { api, calls } = createApi()
  api.use((ctx) => {
    ctx.response = { data: 1 }
  })
  expect(await api.get('/a')).toEqual({ data: 1 })
  expect(calls).toHaveLength(0)
})

test('a second next() is an error', async () => {
  const { api, calls } = createApi(answerOk)
  api.use((_ctx, next) => next().then(next))
  await expect(api.get('/a')).rejects.toThrow('next() called multiple times')
  expect(calls).toHaveLength(1)
})

test('a checkpoint replays only the inner layers, each time from the same request', async () => {
  const sent = []
  const outer = jest.fn((ctx, next) => ((ctx.user = 'mei'), next()))
  const client = PreQuest.create((request) => sent.push([request.data.n, request.headers]))
    .use(outer)
    .use(async (ctx, next) => {
      const send = ctx.checkpoint(next)
      await next()
      await send()
      ctx.response = await send({ headers: { again: 'yes' } })
    })
    .use((ctx, next) => {
      ctx.request.data.n++
      ctx.request.headers.user = (ctx.request.headers.user ?? '') + ctx.user
      return next()
    })

  expect(await client.post('/a', { data: { n: 0 } })).toBe(3)
  expect(outer).toHaveBeenCalledTimes(1)
  expect(sent).toEqual([
    [1, { user: 'mei' }],
    [1, { user: 'mei' }],
    [1, { user: 'mei', again: 'yes' }],
  ])
})

test('a checkpoint taken after next() says so', async () => {
  const { api } = createApi(answerOk)
  api.use((ctx, next) => next().then(() => ctx.checkpoint(next)))
  expect(await failureOf(api.get('/a'))).toMatchObject({
    code: 'CONFIG',
    message: expect.stringContaining('before next()'),
  })
})

test('ctx.client is the client that the middleware was added to', async () => {
  const owners = []
  const parent = PreQuest.create(() => 1).use((ctx, next) => (owners.push(ctx.client), next()))
  await parent.extend()('/a')
  expect(owners[0]).toBe(parent)
})
