import fc from 'fast-check'
import { BINDINGS } from './bindings.js'
import { createService, range } from './service.js'

jest.mock('@tarojs/taro', () => require('../taro/fake-taro.js'), { virtual: true })

const PAGE_SIZE = 2
const TOTAL = 9

const FORMS = {
  paging: { paging: { pageSize: PAGE_SIZE } },
  'next and merge': {
    input: 1,
    next: ({ total }, pageNo) => (pageNo * PAGE_SIZE < total ? pageNo + 1 : undefined),
    merge: (loaded, page) => ({ ...page, list: [...loaded.list, ...page.list] }),
  },
}

const weighted = (weights) =>
  Object.entries(weights).flatMap(([name, weight]) => Array(weight).fill(name))
const moves = weighted({
  ...{ loadMore: 4, doubleTap: 2, refresh: 1, pullDown: 1, run: 1, abort: 1, comeBack: 1 },
  ...{ reply: 8, lateReply: 2, fail: 2, remove: 2, like: 1 },
})
// The moves of one burst happen with no turn of the event loop between them.
const burst = fc.array(fc.constantFrom(...moves), { minLength: 1, maxLength: 3 })
const schedule = fc.array(burst, { maxLength: 30, size: 'max' })

/** Plays a schedule against a server whose list changes with each first page that is asked for. */
async function play(mount, options, bursts) {
  const { service, calls: open } = createService()
  const removed = new Set()
  const editionOfLoad = new Map()
  let edition = 0
  let editionsBeforeRun = 0
  let continuedAnOldList = false
  const view = mount(
    (input, context) => {
      const pageNo = context.pageNo ?? input
      if (pageNo === 1) editionOfLoad.set(context.signal, ++edition)
      // A further page continues the edition that its load began, or else the one on screen.
      const own = editionOfLoad.get(context.signal) ?? view.state().data.edition
      continuedAnOldList ||= own <= editionsBeforeRun
      const ids = range(0, TOTAL).slice((pageNo - 1) * PAGE_SIZE, pageNo * PAGE_SIZE)
      const list = ids.map((id) => ({ id, key: `${own}:${id}` }))
      return service({ list, total: TOTAL, edition: own, pageNo }, context)
    },
    { ...options, refreshOnShow: true },
  )
  const { actions } = view
  const answer = (call) => call?.resolve(call.input)

  /** Of the requests on their way, a further page may replace only a reload on show. */
  function loadMore() {
    const wanted = open.filter(({ signal }) => !signal.aborted && !signal.callScope.background)
    actions.loadMore()
    expect(wanted.filter(({ signal }) => signal.aborted)).toEqual([])
  }

  const perform = {
    ...actions,
    loadMore,
    comeBack: () => [view.hide(), view.show()],
    run: () => [(editionsBeforeRun = edition), actions.run()],
    doubleTap: () => [loadMore(), loadMore()],
    reply: () => answer(open.pop()),
    lateReply: () => answer(open.shift()),
    fail: () => open.pop()?.reject(new Error('down')),
    like: () => actions.mutate(({ list }) => list.forEach((item) => (item.liked = true))),
    remove: () =>
      actions.mutate((data) => {
        removed.add(data.list[0]?.key)
        return { ...data, list: data.list.slice(1) }
      }),
  }

  function expectWholePages(lastPage = view.state().data?.pageNo) {
    const { data } = view.state()
    if (!data) return
    const keys = range(0, Math.min(lastPage * PAGE_SIZE, TOTAL)).map(
      (id) => `${data.edition}:${id}`,
    )
    expect(data.list.map(({ key }) => key)).toEqual(keys.filter((key) => !removed.has(key)))
  }

  try {
    for (const burst of bursts) {
      await view.step(() => burst.forEach((move) => perform[move]()))
      expectWholePages()
      expect(continuedAnOldList).toBe(false)
    }
    while (open.length) await view.step(() => open.splice(0).forEach(answer))
    expect(view.state()).toMatchObject({ loading: false, refreshing: false, loadingMore: false })

    // The rest is still within reach. Only a `run` that failed needs a refresh first.
    const isCutOff = !view.state().hasMore && !(view.state().data?.pageNo * PAGE_SIZE >= TOTAL)
    if (isCutOff && view.state().data) expect(bursts.flat()).toContain('run')
    if (isCutOff) await view.step(() => [actions.refresh(), perform.reply()])
    for (let turn = 0; turn < TOTAL && view.state().hasMore; turn++)
      await view.step(() => [actions.loadMore(), perform.reply()])
    expect(view.state().data).toBeDefined()
    expectWholePages(Infinity)
  } finally {
    view.close()
  }
}

describe.each(Object.keys(BINDINGS))('%s', (binding) => {
  test.each(Object.keys(FORMS))('with %s, no schedule duplicates or drops a page', (form) => {
    const property = fc.asyncProperty(schedule, (bursts) =>
      play(BINDINGS[binding], FORMS[form], bursts),
    )
    return fc.assert(property, { seed: 13, numRuns: 100 })
  })
})
