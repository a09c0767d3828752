// A list ends, asks no more than it must, and asks side by side for what it knows in advance.
import { auth, cache, latest } from 'prequest-mini'
import { createSlowApi } from '../support/slow-server'
import { jsonStore } from '../support/stores'
import { BINDINGS } from './bindings.js'
import { useViews } from './drive.js'
import { configError, range, useStrictTimers } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })
useStrictTimers()

describe.each(Object.keys(BINDINGS))('%s', (binding) => {
  const mount = useViews(binding)
  let api, server, view

  /** Pages of 3. `counts` says which pages have the total. */
  function serve({ length = 15, counts = () => true, clamps } = {}) {
    ;({ api, server } = createSlowApi(({ method, query, token }) => {
      if (method !== 'GET') return [{}]
      const asked = Number(query.pageNo)
      server.asked.push(asked)
      server.onAsk?.(asked)
      if (server.fails?.(asked)) return [{}, 404]
      const pageNo = clamps ? Math.min(asked, Math.ceil(server.ids.length / 3)) : asked
      const list = server.ids.slice(pageNo * 3 - 3, pageNo * 3).map((id) => ({ id, token }))
      return [{ list, total: counts(asked) ? server.ids.length : undefined }]
    }))
    Object.assign(server, { ids: range(1, length + 1), asked: [] })
  }
  const NO_TOTAL = { counts: () => false }
  const ids = () => view.state().data.list.map(({ id }) => id)
  const remove = (id) => (server.ids = server.ids.filter((other) => other !== id))
  const inPlace = () => view.actions.refresh({ keepPages: true })

  async function open(pages = 1, { preload, ...options } = {}) {
    const service = (_, { pageNo }) => api.get('/rows', { params: { pageNo } })
    view = mount(service, { paging: { pageSize: 3, key: 'id', preload }, ...options })
    await view.wait()
    for (let page = 1; page < pages; page++) await view.after(view.actions.loadMore)
    server.asked = []
  }

  async function scrollToEnd() {
    for (let turn = 0; turn < 20 && view.state().hasMore; turn++)
      await view.after(view.actions.loadMore)
  }

  describe('the end of a list', () => {
    test('is found when the server repeats its last page', async () => {
      serve({ ...NO_TOTAL, length: 6, clamps: true })
      await open(2)
      for (let turn = 0; turn < 3; turn++) await view.after(view.actions.loadMore)
      expect([ids(), view.state().hasMore, server.asked]).toEqual([range(1, 7), false, [3, 2, 4]])
    })

    test('is known from a total that only the first page has, with one request for each page', async () => {
      serve({ length: 30, counts: (pageNo) => pageNo === 1 })
      await open()
      await scrollToEnd()
      expect([ids(), server.asked]).toEqual([range(1, 31), range(2, 11)])
    })

    test('moves on from such a total when a row is added at the top', async () => {
      serve({ length: 9, counts: (pageNo) => pageNo === 1 })
      await open()
      server.ids.unshift(0)
      await scrollToEnd()
      expect(ids()).toEqual(range(1, 10))
    })
  })

  describe('a next page and the page before it', () => {
    test('take one round trip without a total, and after the app has removed a row', async () => {
      serve(NO_TOTAL)
      await open()
      await view.after(view.actions.loadMore, 100)
      expect(ids()).toEqual(range(1, 7))

      serve()
      await open()
      remove(2)
      await view.step(() => view.actions.mutate(({ list }) => void list.splice(1, 1)))
      await view.after(view.actions.loadMore, 100)
      expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
    })

    test('come one after another if the page before shows a change', async () => {
      serve(NO_TOTAL)
      await open()
      remove(2)
      await view.after(view.actions.loadMore)
      expect([ids(), server.asked]).toEqual([range(1, 8), [2, 1, 1]])
    })
  })

  test('the pages of one load do not abort each other through latest', async () => {
    serve(NO_TOTAL)
    api.use(latest()).defaults.latest = 'search'
    await open(2)
    remove(2)
    await view.after(inPlace)
    expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
  })

  describe('refresh with keepPages', () => {
    test('reloads an ended list in one round trip, past the cache', async () => {
      serve()
      api.use(cache())
      await open(5)
      remove(2)
      await view.after(inPlace, 50)
      expect([ids(), view.state().refreshing]).toEqual([range(1, 16), true])
      await view.wait(50)
      expect([ids(), server.asked]).toEqual([[1, ...range(3, 16)], range(1, 6)])
    })

    test.each([
      ['the totals differ', {}, () => remove(1), [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]],
      ['a row is on two pages', NO_TOTAL, () => server.ids.unshift(0), range(1, 9)],
    ])('falls back to one page after another if %s', async (_name, shape, change, expected) => {
      serve(shape)
      await open(3)
      server.onAsk = (pageNo) => pageNo === 2 && ((server.onAsk = undefined), change())
      await view.after(inPlace)
      expect([ids(), server.asked.slice(0, 4)]).toEqual([expected, [1, 2, 3, 2]])
    })

    test('ignores the failure of a page that is past the new end, and no other', async () => {
      serve()
      await open(3)
      server.fails = (pageNo) => pageNo === 3
      await view.after(inPlace)
      expect([ids(), view.state().error.code]).toEqual([range(1, 10), 'HTTP'])
      server.ids.length = 5
      await view.after(inPlace)
      expect([ids(), view.state().error]).toEqual([range(1, 6), undefined])
    })

    test('is not what an event as its argument means, and names a wrong value', async () => {
      serve()
      await open(2)
      await view.after(() => view.actions.refresh({ type: 'tap' }))
      expect(ids()).toEqual([1, 2, 3])
      expect(() => view.actions.refresh({ keepPages: 1 })).toThrow(configError('keepPages'))
    })
  })

  describe('keepPages with a cache', () => {
    const OPTIONS = { keepPages: true, refreshOnShow: true }

    test.each([
      ['a total', {}],
      ['no total', NO_TOTAL],
    ])('and %s joins no cached page to a fresh one', async (_name, shape) => {
      serve(shape)
      const cached = cache({ ttl: 1e6, shouldCache: ({ data }) => data.list[0].id === 1 })
      api.use(cached)
      await open(2, OPTIONS)
      remove(2)
      await view.comeBack()
      expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
    })

    test('sends nothing while all pages are fresh, also after they were fetched side by side', async () => {
      serve()
      api.use(cache({ ttl: 1e6 }))
      await open(3, OPTIONS)
      await view.after(inPlace)
      await view.comeBack()
      expect([ids(), server.asked]).toEqual([range(1, 10), [1, 2, 3]])
    })
  })

  describe('preload', () => {
    test.each([
      ['a total', {}],
      ['no total', NO_TOTAL],
    ])('with %s shows each next page at once, and no sooner', async (_name, shape) => {
      const onSuccess = jest.fn()
      serve({ ...shape, length: 8 })
      await open(1, { preload: true, onSuccess })
      for (const length of [3, 6]) {
        expect([ids().length, view.state().loadingMore]).toEqual([length, false])
        await view.after(view.actions.loadMore, 0)
        expect(ids()).toEqual(range(1, Math.min(length + 4, 9)))
        await view.wait()
      }
      expect([view.state().hasMore, onSuccess.mock.calls.length, server.asked.includes(4)]).toEqual(
        [false, 3, false],
      )
    })

    test('that is on its way is waited for, and not asked for twice', async () => {
      serve()
      await open(1, { preload: true })
      await view.after(view.actions.loadMore, 40)
      await view.after(view.actions.loadMore, 50)
      expect(view.state().loadingMore).toBe(true)
      await view.wait(10)
      expect([ids(), server.asked]).toEqual([range(1, 10), [3, 4]])
    })

    test('that has failed shows nothing, and loadMore asks again', async () => {
      serve()
      server.fails = (pageNo) => pageNo === 2
      await open(1, { preload: true })
      expect(view.state().error).toBeUndefined()
      server.fails = undefined
      await view.after(view.actions.loadMore)
      expect(ids()).toEqual(range(1, 7))
    })

    test.each([
      ['a refresh', () => view.actions.refresh()],
      ['a write', () => api.delete('/rows')],
      [
        'a row that the app removes',
        () => view.actions.mutate(({ list }) => void list.splice(1, 1)),
      ],
    ])('is dropped by %s', async (_name, act) => {
      serve()
      api.use(cache())
      await open(1, { preload: true })
      remove(2)
      remove(5)
      await view.after(act)
      await view.after(view.actions.loadMore)
      expect(ids()).toEqual([1, 3, 4, 6, 7, 8])
    })

    test.each([
      ['tells auth', () => ({ store: jsonStore('A') }), (session) => session.set('B')],
      [
        'does not tell auth',
        (kept) => ({ token: () => kept.token }),
        (_session, kept) => (kept.token = 'B'),
      ],
    ])('is never shown to the next user, if the app %s', async (_name, options, changeUser) => {
      const kept = { token: 'A' }
      const session = auth(options(kept))
      const seen = []
      serve()
      api.use(session)
      await open(1, {
        preload: true,
        onSuccess: ({ list }) => seen.push(list.map(({ token }) => token).join('')),
      })
      await view.after(() => [changeUser(session, kept), view.actions.loadMore()])
      await view.after(view.actions.loadMore)
      expect(seen).toEqual(['AAA', 'BBB', 'BBBBBB'])
    })

    test('does not loop with a cache that always revalidates', async () => {
      serve()
      api.use(cache({ ttl: 0, staleWhileRevalidate: true }))
      await open(2, { preload: true, refreshOnShow: true, keepPages: true })
      await view.comeBack(5000)
      server.asked = []
      await view.wait(5000)
      expect(server.asked).toEqual([])
    })
  })
})

test('a wrong preload is named', () => {
  const paging = { pageSize: 3, preload: 1 }
  expect(() => BINDINGS.page(() => {}, { paging })).toThrow(configError('paging.preload'))
})
