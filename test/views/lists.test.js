import fc from 'fast-check'
import { cache } from 'prequest-mini'
import { createApi } from '../support/kernel.js'
import { BINDINGS } from './bindings.js'
import { useViews } from './drive.js'
import { range, useStrictTimers } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })

useStrictTimers()

/** A list of the ids 1 to `length`, in pages of 3. It takes 10 ms to answer. */
function createServer({ length = 7, hasTotal = true, toRow = (id) => ({ id }) } = {}) {
  const server = { ids: range(1, length + 1), edition: 1, pageNos: [] }
  const { api } = createApi((call) => {
    const pageNo = Number(new URL(call.url).searchParams.get('pageNo'))
    server.pageNos.push(pageNo)
    const ids = server.ids.slice((pageNo - 1) * 3, pageNo * 3)
    const list = ids.map((id) => ({ ...toRow(id), edition: server.edition }))
    const page = { list, total: hasTotal ? server.ids.length : undefined }
    const status = pageNo === server.failingPage ? 500 : 200
    const timer = setTimeout(() => call.reply(page, status), 10)
    call.task.abort.mockImplementation(() => clearTimeout(timer))
  })
  return Object.assign(server, {
    api,
    service: (_, { pageNo }) => api.get('/rows', { params: { pageNo } }),
    remove: (...ids) => (server.ids = server.ids.filter((id) => !ids.includes(id))),
  })
}

describe.each(Object.keys(BINDINGS))('%s', (binding) => {
  const mount = useViews(binding)
  let server, view

  const column = (name) => view.state().data.list.map((row) => row[name])
  const hide = (id) =>
    view.actions.mutate((data) => ({ ...data, list: data.list.filter((row) => row.id !== id) }))

  async function open({ key, ...options } = {}, pages = 1) {
    view = mount(server.service, { paging: { pageSize: 3, key }, ...options })
    await view.wait(100)
    for (let page = 1; page < pages; page++) await view.after(view.actions.loadMore, 100)
  }

  async function scrollToEnd() {
    for (let turn = 0; turn < 20 && view.state().hasMore; turn++)
      await view.after(view.actions.loadMore, 500)
    return column('id')
  }

  describe('rows that are deleted', () => {
    test.each([
      [{ hasTotal: true }, undefined],
      [{ hasTotal: true }, 'id'],
      [{ hasTotal: false }, undefined],
      [{ hasTotal: false }, 'id'],
    ])('on the server and by mutate cost no other row (%j, key %s)', async (shape, key) => {
      server = createServer(shape)
      await open({ key })
      server.remove(2)
      await view.step(() => hide(2))
      expect(await scrollToEnd()).toEqual([1, 3, 4, 5, 6, 7])
    })

    test.each([
      [{ hasTotal: true }, undefined],
      [{ hasTotal: true }, 'id'],
      [{ hasTotal: false }, (row) => row.id],
    ])('by someone else cost no other row (%j, key %s)', async (shape, key) => {
      server = createServer({ ...shape, length: 13 })
      await open({ key }, 2)
      server.remove(1, 2, 4, 6, 12)
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13])
    })

    test('further down repeat no row, even if the rows have no id', async () => {
      server = createServer({ toRow: (name) => ({ name }) })
      await open()
      await view.step(() => view.actions.mutate(({ list }) => void (list[2].liked = true)))
      server.remove(1, 6)
      await scrollToEnd()
      expect(column('name')).toEqual([1, 2, 3, 4, 5, 7])
    })

    test('repeat no row, even if all rows have changed and have no id', async () => {
      server = createServer({ toRow: (name) => ({ name }) })
      await open()
      server.edition = 2
      server.remove(1)
      await scrollToEnd()
      expect(column('name')).toEqual([1, 2, 3, 4, 5, 6, 7])
    })

    test('between the two requests cause no repeat', async () => {
      server = createServer()
      await open()
      server.remove(2)
      await view.after(view.actions.loadMore, 5)
      server.remove(1)
      await view.wait(100)
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4, 5, 6, 7])
    })

    test('by mutate are noticed with a key, even if the total stays the same', async () => {
      server = createServer()
      await open({ key: 'id' })
      server.remove(2).push(8)
      await view.step(() => hide(2))
      expect(await scrollToEnd()).toEqual([1, 3, 4, 5, 6, 7, 8])
    })

    test('may leave the next page empty', async () => {
      server = createServer({ length: 4 })
      await open()
      server.remove(1)
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4])
    })

    test.each([true, false])('only by mutate stay away (total: %s)', async (hasTotal) => {
      server = createServer({ hasTotal })
      await open()
      await view.step(() => hide(3))
      expect(await scrollToEnd()).toEqual([1, 2, 4, 5, 6, 7])
    })

    test('are found although a row is added between the two requests', async () => {
      server = createServer()
      await open({ key: 'id' })
      server.remove(2)
      await view.after(view.actions.loadMore, 5)
      server.ids.unshift(0)
      await view.wait(100)
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4, 5, 6, 7])
    })

    test('are asked for again if the earlier page fails', async () => {
      server = createServer()
      await open()
      server.remove(2)
      server.failingPage = 1
      await view.after(view.actions.loadMore)
      expect([column('id'), view.state().error.code]).toEqual([[1, 2, 3], 'HTTP'])
      server.failingPage = undefined
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4, 5, 6, 7])
    })

    test('are not looked for in the cache', async () => {
      server = createServer({ hasTotal: false, length: 10 })
      server.api.use(cache({ ttl: 60000 }))
      await open({}, 2)
      view.close()
      await open()
      server.remove(2)
      await view.step(() => hide(2))
      expect(await scrollToEnd()).toEqual([1, 3, 4, 5, 6, 7, 8, 9, 10])
    })
  })

  describe('key', () => {
    beforeEach(() => void (server = createServer()))

    test('costs no request while the list and its total stay the same', async () => {
      await open({ key: 'id' })
      await scrollToEnd()
      expect(server.pageNos).toEqual([1, 2, 3])
    })

    test('leaves out a row that a new one has pushed onto the next page', async () => {
      await open({ key: 'id' })
      server.ids.unshift(0)
      expect(await scrollToEnd()).toEqual([1, 2, 3, 4, 5, 6, 7])
    })

    test('with no total, needs no second round trip for a page that repeats a row', async () => {
      server = createServer({ hasTotal: false })
      await open({ key: 'id' })
      server.ids.unshift(0)
      await view.after(view.actions.loadMore, 10)
      expect([column('id'), server.pageNos]).toEqual([range(1, 6), [1, 2, 1]])
    })

    test('goes on past a page that has only repeats', async () => {
      await open({ key: 'id' })
      server.ids.unshift(-2, -1, 0)
      await view.after(view.actions.loadMore)
      expect(column('id')).toEqual([1, 2, 3, 4, 5, 6])
    })

    test('does not repeat a row that the app has added itself', async () => {
      await open({ key: 'id' })
      server.ids.push(8)
      await view.step(() => view.actions.mutate(({ list }) => void list.unshift({ id: 8 })))
      expect(await scrollToEnd()).toEqual([8, 1, 2, 3, 4, 5, 6, 7])
    })

    test('gives up on a server that ignores the page number', async () => {
      const service = jest.fn(async () => [{ id: 1 }])
      view = mount(service, { paging: { pageSize: 1, key: 'id' } })
      await view.wait()
      await view.after(view.actions.loadMore)
      expect([view.state().data, service.mock.calls.length]).toEqual([[{ id: 1 }], 4])
    })

    test('keeps the rows that lack it, and says so if all do', async () => {
      server = createServer({ toRow: (id) => (id % 3 ? { id } : {}) })
      await open({ key: 'id' })
      expect(await scrollToEnd()).toEqual([1, 2, undefined, 4, 5, undefined, 7])
      await open({ key: 'uuid' })
      expect(view.state().error.message).toContain('paging.key')
    })
  })

  describe('keepPages', () => {
    beforeEach(() => void (server = createServer({ length: 10 })))

    test('reloads the loaded pages on show, and swaps them in at once', async () => {
      const onSuccess = jest.fn()
      await open({ keepPages: true, refreshOnShow: true, onSuccess }, 3)
      server.edition = 2
      server.remove(1)
      server.ids.push(11)
      await view.comeBack(5)
      expect(column('edition')).toEqual(Array(9).fill(1))
      await view.wait()
      expect([column('id'), column('edition')]).toEqual([range(2, 11), Array(9).fill(2)])
      expect(onSuccess).toHaveBeenCalledTimes(4)
      expect(await scrollToEnd()).toEqual(range(2, 12))
    })

    test('holds for a poll, which stops at the new end, and not for a pull-down', async () => {
      await open({ keepPages: true, pollInterval: 1000 }, 3)
      server.ids.length = 5
      await view.wait(1000)
      expect([column('id'), view.state().hasMore]).toEqual([range(1, 6), false])
      await view.after(view.actions.pullDown, 100)
      expect(column('id')).toEqual([1, 2, 3])
    })

    test('keeps the old list if a page fails', async () => {
      await open({ keepPages: true, refreshOnShow: true }, 2)
      Object.assign(server, { edition: 2, failingPage: 2 })
      await view.comeBack()
      expect([column('edition'), view.state().error.code]).toEqual([Array(6).fill(1), 'HTTP'])
    })

    test('follows the new cursors, with a merge that edits in place', async () => {
      const service = async (cursor) => ({ list: [{ id: `${server.edition}:${cursor}` }], cursor })
      const merge = (loaded, page) => (loaded.list.push(...page.list), loaded)
      const next = ({ cursor }) => cursor + server.edition
      view = mount(service, { input: 0, next, merge, keepPages: true, refreshOnShow: true })
      await view.wait()
      await view.after(view.actions.loadMore)
      server.edition = 2
      await view.comeBack()
      expect(column('id')).toEqual(['2:0', '2:2'])
    })
  })

  test.each(['', false, null])('a cursor of %j ends the list', async (cursor) => {
    view = mount(async () => [1], { input: '', next: () => cursor })
    await view.wait()
    expect(view.state()).toMatchObject({ data: [1], hasMore: false })
  })

  describe('with a cache', () => {
    const ttl = 60000
    beforeEach(() => void (server = createServer()))

    test.each(['refresh', 'pullDown'])('%s and the pages after it are fresh', async (action) => {
      server.api.use(cache({ ttl }))
      await open({}, 3)
      server.edition = 2
      await view.after(view.actions[action])
      await scrollToEnd()
      expect(column('edition')).toEqual(Array(7).fill(2))
    })

    test('a poll is fresh, also the one on show', async () => {
      server.api.use(cache({ ttl }))
      await open({ pollInterval: 1000 })
      server.edition = 2
      await view.wait(1000)
      expect(column('edition')).toEqual([2, 2, 2])
      server.edition = 3
      await view.comeBack(100)
      expect(column('edition')).toEqual([3, 3, 3])
    })

    test('a second visit, a run and a reload on show respect the ttl', async () => {
      server.api.use(cache({ ttl }))
      await open({}, 3)
      await open({ refreshOnShow: true, keepPages: true }, 3)
      await view.comeBack()
      await view.after(view.actions.run)
      expect(server.pageNos).toEqual([1, 2, 3])
    })

    test('a cached first page is not followed by an older second one', async () => {
      server.api.use(cache({ ttl }))
      await open({}, 2)
      server.edition = 2
      await view.after(view.actions.refresh)
      await open({}, 2)
      expect([column('edition'), server.pageNos]).toEqual([Array(6).fill(2), [1, 2, 1, 2]])
    })

    test('pages that are revalidated side by side lose no row', async () => {
      const ids = range(1, 8)
      // The server reads page 2 before page 1, but its response arrives last.
      const timing = { 1: { readAt: 20, arrivesAt: 30 }, 2: { readAt: 5, arrivesAt: 40 } }
      const { api } = createApi((call) => {
        const pageNo = Number(new URL(call.url).searchParams.get('pageNo'))
        const { readAt, arrivesAt } = timing[pageNo]
        let list
        setTimeout(() => (list = ids.slice((pageNo - 1) * 3, pageNo * 3)), readAt)
        setTimeout(() => call.reply({ list: list.map((id) => ({ id })) }), arrivesAt)
      })
      api.use(cache({ ttl: 1, staleWhileRevalidate: ttl }))
      server.service = (_, { pageNo }) => api.get('/rows', { params: { pageNo } })
      await open({ key: 'id', keepPages: true, refreshOnShow: true }, 2)
      await view.comeBack(10)
      ids.unshift(0)
      await view.wait(500)
      expect(column('id')).toEqual(range(0, 6))
    })

    describe('whose entries are stale', () => {
      beforeEach(async () => {
        server.api.use(cache({ ttl: 1, staleWhileRevalidate: ttl }))
        await open({}, 2)
        view.close()
        server.edition = 2
        server.pageNos.length = 0
      })

      const firstPage = () => server.service(undefined, { pageNo: 1 })

      test('the fresh data reaches the view, with one request', async () => {
        view = mount(firstPage)
        await view.wait(0)
        expect(column('edition')).toEqual([1, 1, 1])
        await view.wait()
        expect([column('edition'), server.pageNos]).toEqual([[2, 2, 2], [1]])
      })

      test('it reaches every page that was loaded meanwhile', async () => {
        view = mount(server.service, { paging: { pageSize: 3 } })
        await view.wait(0)
        await view.after(view.actions.loadMore)
        expect(column('edition')).toEqual(Array(6).fill(2))
      })

      test('it still arrives if a further page cancels the load that reads it', async () => {
        const slowly = (...args) =>
          server.service(...args).then((page) => new Promise((done) => setTimeout(done, 50, page)))
        view = mount(slowly, { paging: { pageSize: 3 } })
        await view.wait(70)
        await view.after(view.actions.loadMore)
        expect(column('edition')).toEqual(Array(6).fill(2))
      })

      test("it reaches each of a service's calls", async () => {
        const secondPage = (signal) => server.api.get('/rows', { params: { pageNo: 2 }, signal })
        view = mount(async (_, { signal }) => {
          const first = await firstPage()
          await new Promise((resolve) => setTimeout(resolve, 3))
          return { list: [...first.data.list, ...(await secondPage(signal)).data.list] }
        })
        await view.wait()
        expect(column('edition')).toEqual(Array(6).fill(2))
      })

      test("an old filter's fresh data does not replace the new filter's", async () => {
        const onUpdate = jest.fn()
        const service = (pageNo) =>
          server.api.get('/rows', { params: { pageNo }, cache: { onUpdate } })
        view = mount(service, { input: 1 })
        await view.wait(0)
        await view.after(() => view.actions.run(3))
        expect([column('id'), onUpdate.mock.calls]).toEqual([[7], []])
      })

      test('nothing runs for a view that has gone', async () => {
        const service = jest.fn(firstPage)
        view = mount(service)
        await view.wait(0)
        view.close()
        await view.wait()
        expect(service).toHaveBeenCalledTimes(1)
      })

      test('a manual read gets it, and a manual service with more steps runs once', async () => {
        const order = jest.fn()
        view = mount(firstPage, { manual: true })
        const checkout = mount(() => firstPage().then(order), { manual: true })
        await view.after(() => [view.actions.run(), checkout.actions.run()])
        expect([column('edition'), order.mock.calls.length]).toEqual([[2, 2, 2], 1])
      })
    })
  })
})

describe('while the server deletes rows and adds others at the top', () => {
  const mount = useViews('page')
  const change = fc.record({ removals: fc.array(fc.nat(), { maxLength: 4 }), additions: fc.nat(2) })

  test.each([
    [true, 'id'],
    [false, 'id'],
    [true, undefined],
  ])('no row is lost or repeated (total: %s, key %s)', (hasTotal, key) => {
    const property = fc.asyncProperty(fc.array(change, { minLength: 4 }), async (changes) => {
      const server = createServer({ hasTotal, length: 20 })
      const view = mount(server.service, { paging: { pageSize: 3, key } })
      let newest = 0
      await view.wait()
      while (view.state().hasMore) {
        const { removals = [], additions = 0 } = changes.shift() ?? {}
        for (const place of removals) server.ids.splice(place % server.ids.length, 1)
        // Only a key can keep an added row from causing a repeat.
        if (key) server.ids.unshift(...range(0, additions).map(() => --newest))
        await view.after(view.actions.loadMore)
      }
      const shown = view.state().data.list.map(({ id }) => id)
      expect(shown).toEqual([...new Set(shown)])
      const isLasting = (id) => id > 0 && server.ids.includes(id)
      expect(shown.filter(isLasting)).toEqual(server.ids.filter(isLasting))
    })
    return fc.assert(property, { seed: 13, numRuns: 100 })
  })
})
