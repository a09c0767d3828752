// Rules of the engine, which all bindings share, so one binding stands for the rest.

import { ref } from 'vue'
import { auth, cache, RequestError } from 'prequest-mini'
import { createApi } from '../support/kernel.js'
import { useViews } from './drive.js'
import { createService, useStrictTimers } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })

// In this order, so that the views are closed before the timers are counted.
const mount = useViews('Vue')
useStrictTimers()

const paging = { pageSize: 1 }
const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds))

async function load(service, options) {
  const view = mount(service, options)
  await view.wait(100)
  return view
}

/** A client whose server answers with `answer(call)`, after `?wait` or 10 ms. */
function createClient(answer) {
  return createApi((call) => {
    const timer = setTimeout(answer, Number(new URL(call.url).searchParams.get('wait') ?? 10), call)
    call.task.abort.mockImplementation(() => clearTimeout(timer))
  })
}

describe('polling', () => {
  test('stays stopped on show after abort, and goes on after the next load', async () => {
    const service = jest.fn(() => 'tea')
    const view = await load(service, { pollInterval: 1000 })
    await view.after(view.actions.abort)
    await view.comeBack(5000)
    expect(service).toHaveBeenCalledTimes(1)
    await view.after(view.actions.refresh, 2500)
    expect(service).toHaveBeenCalledTimes(4)
  })

  test('goes on when clearing a list has dropped the page on its way', async () => {
    const service = (_, { pageNo }) => sleep(10).then(() => [pageNo])
    const view = await load(service, { paging, pollInterval: 1000 })
    await view.after(() => [view.actions.loadMore(), view.actions.mutate(undefined)], 1500)
    expect(view.state().data).toEqual([1])
  })

  test('goes on when onSuccess throws', async () => {
    const service = jest.fn(() => 'tea')
    const onSuccess = jest.fn().mockImplementationOnce(() => JSON.parse(''))
    const view = mount(service, { manual: true, pollInterval: 1000, onSuccess })
    await view.after(() => view.actions.run().catch(() => {}), 1500)
    expect(service).toHaveBeenCalledTimes(2)
  })
})

test('a call that the app aborts itself ends the load with no error', async () => {
  const call = createApi().api.get('/a')
  const onError = jest.fn()
  const view = await load(() => call, { onError })
  await view.after(() => call.abort())
  expect(view.state()).toMatchObject({ error: undefined, loading: false })
  expect(onError).not.toHaveBeenCalled()
})

test("with debounce, manual turning on leaves the app's own run alone", async () => {
  const { service, calls } = createService()
  const manual = ref(false)
  const view = await load(service, { manual, debounce: 300 })
  await view.after(view.actions.run)
  await view.after(() => (manual.value = true))
  await view.after(() => calls[1].resolve('tea'))
  expect(view.state().data).toBe('tea')
})

describe('with a cache', () => {
  let api, edition

  beforeEach(() => {
    edition = 1
    api = createClient((call) => call.reply([edition])).api
  })

  /** Stores the present edition of `path`, while the server goes on to the next. */
  async function store(path) {
    api.get(path)
    await jest.advanceTimersByTimeAsync(100)
    edition++
  }

  test('a further page is no older than any call of the page before it', async () => {
    api.use(cache({ ttl: 60000 }))
    for (const path of ['/banner', '/rows/2', '/rows/1']) await store(path)
    async function service(_, { pageNo, signal }) {
      const rows = await api.get(`/rows/${pageNo}`)
      if (pageNo === 1) await api.get('/banner', { signal })
      return rows
    }
    const view = await load(service, { paging })
    await view.after(view.actions.loadMore)
    expect(view.state().data).toEqual([3, 4])
  })

  describe('whose entry is stale', () => {
    const rows = () => api.get('/rows').then(({ data }) => data)

    beforeEach(() => {
      api.use(cache({ ttl: 1, staleWhileRevalidate: 60000 }))
      return store('/rows')
    })

    test.each([
      ['pollInterval', 60000],
      ['refreshOnShow', true],
      ['paging', paging],
      ['next', () => undefined],
    ])('a manual service with more steps gets the fresh data if it has %s', async (name, value) => {
      const view = mount(rows, { manual: true, [name]: value })
      await view.after(view.actions.run)
      expect(view.state().data).toEqual([2])
    })

    test("fresh data that waits for the old input's load does not repeat the new input's", async () => {
      const service = jest.fn((input) => (input ? ['new'] : rows().then(() => sleep(500))))
      const view = await load(service)
      await view.after(() => view.actions.run('new'))
      expect(service).toHaveBeenCalledTimes(2)
    })

    test('fresh data does not make a hidden view load for the next user', async () => {
      const session = auth({})
      api.use(session)
      await session.set('A')
      await store('/rows')
      const service = jest.fn(() => rows().then((data) => sleep(500).then(() => data)))
      const onSuccess = jest.fn().mockImplementationOnce(() => session.set('B'))
      const view = await load(service, { onSuccess })
      await view.after(view.hide, 5000)
      expect([view.state().data, service.mock.calls.length]).toEqual([undefined, 1])
    })
  })
})

describe('with sessions', () => {
  let api, calls, session, isRejected

  /** Each route answers with its user's name. */
  beforeEach(() => {
    isRejected = () => false
    ;({ api, calls } = createClient((call) => {
      const user = call.header.Authorization?.replace('Bearer ', '') ?? 'guest'
      call.reply([user], isRejected(user, call.url) ? 401 : 200)
    }))
    session = auth({})
    api.use(session)
  })

  const orders = () => api.get('/orders')

  test('a manual write shows its 401, even if its user has gone by then', async () => {
    await session.set('A')
    isRejected = (user) => user === 'A'
    const view = mount(() => api.post('/orders?wait=500'), { manual: true })
    await view.after(view.actions.run, 100)
    await view.after(() => session.set('B'))
    expect(view.state().error).toMatchObject({ response: { statusCode: 401 } })
  })

  test('a list reloads for the next user, even if its further page has made no call yet', async () => {
    await session.set('A')
    const service = (_, { pageNo }) => (pageNo === 1 ? orders() : sleep(500).then(orders))
    const view = await load(service, { paging })
    await view.after(view.actions.loadMore, 100)
    await view.after(() => session.set('B'))
    expect(view.state().data).toEqual(['B'])
  })

  test('a further page does not take the place of the reload after a login', async () => {
    isRejected = (user, url) => user === 'guest' && url.endsWith('/2')
    const view = await load((_, { pageNo }) => api.get(`/rows/${pageNo}`), { paging })
    await view.after(view.actions.loadMore)
    await view.after(() => [view.hide(), session.set('A')])
    await view.after(view.actions.loadMore)
    await view.after(view.show)
    expect(view.state().data).toEqual(['A', 'A'])
  })

  test('a login leaves alone a view that has failed for another reason', async () => {
    const view = await load(() => orders().then(() => Promise.reject(new Error('sold out'))))
    await view.after(() => session.set('A'))
    expect([view.state().error.message, calls.length]).toEqual(['sold out', 1])
  })

  test('a poll does not start a loop of reloads again', async () => {
    await session.set('A')
    const view = mount(orders, { pollInterval: 5000, onSuccess: () => session.set('A') })
    await view.wait(1000)
    const count = calls.length
    await view.wait(5000)
    expect(calls).toHaveLength(count + 1)
  })

  test('a view that shows AUTH follows each change of user, if they are some time apart', async () => {
    await session.set('A')
    let isDenied
    const deny = () => Promise.reject(new RequestError('AUTH', 'no access'))
    const view = mount(() => orders().then((response) => (isDenied ? deny() : response)))
    await view.wait()
    for (const user of ['B', 'C']) {
      isDenied = true
      await view.after(view.actions.refresh)
      isDenied = false
      await view.after(() => session.set(user), 40000)
      expect(view.state().data).toEqual([user])
    }
  })
})
