// A reload that was due is not lost.
import { BINDINGS } from './bindings.js'
import { useViews } from './drive.js'
import { range, useStrictTimers } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })
useStrictTimers()

describe.each(Object.keys(BINDINGS))('%s', (binding) => {
  const mount = useViews(binding)

  async function openList(options) {
    const server = { rows: range(1, 10), asked: [] }
    async function service(_, { pageNo, pageSize }) {
      server.asked.push(pageNo)
      const list = server.rows.slice((pageNo - 1) * pageSize, pageNo * pageSize)
      const page = { list: list.map((id) => ({ id })), total: server.rows.length }
      await new Promise((resolve) => setTimeout(resolve, 100))
      return page
    }
    const view = mount(service, {
      paging: { pageSize: 3, key: 'id' },
      refreshOnShow: true,
      ...options,
    })
    await view.wait()
    server.rows = server.rows.filter((id) => id !== 2)
    return { view, server, ids: () => view.state().data.list.map(({ id }) => id) }
  }

  test.each([[{}], [{ keepPages: true }], [{ pollInterval: 60000 }]])(
    'with %j, a scroll right after the return gets its page, and the deleted row still goes',
    async (options) => {
      const { view, ids } = await openList(options)
      await view.comeBack(10)
      await view.after(view.actions.loadMore)
      expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
    },
  )

  test('a return while a further page loads is followed by a reload', async () => {
    const { view, ids } = await openList({ keepPages: true })
    await view.after(view.actions.loadMore, 10)
    await view.comeBack()
    expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
  })

  test('the reload waits while the page is hidden again', async () => {
    const { view, ids } = await openList()
    await view.comeBack(10)
    await view.after(() => [view.actions.loadMore(), view.hide()])
    expect(ids()).toContain(2)
    await view.after(view.show)
    expect(ids()).toEqual([1, 3, 4, 5, 6, 7])
  })

  test.each(['refresh', 'abort'])('%s leaves no reload to follow', async (action) => {
    const { view, server } = await openList()
    await view.comeBack(10)
    await view.after(view.actions.loadMore, 10)
    server.asked = []
    await view.after(view.actions[action])
    expect(server.asked).toEqual(action === 'refresh' ? [1] : [])
  })
})
