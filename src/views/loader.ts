// A loader is idle, or it runs one load. A new load cancels the running one, so only the newest
// can change the state. The loader never starts a load by itself.

import type { RequestError } from '../core/error'
import { addBatch, type Appended, type List } from './list/join'
import { fetchNumbered } from './list/numbered'
import { rowsOf } from './list/paging'
import { startPosition, type Batch, type Position } from './list/position'
import { afterNow, createLoad, fetchPage, type Load, type LoadListeners } from './load'
import { PLANS, type Plan } from './plans'
import { busyFlags, IDLE, initialState } from './state'
import type { RequestState, Settings } from './types'

export type Outcome = { data: unknown; error?: undefined } | { error: Error }

export interface LoaderOwner<Input, Data> extends LoadListeners {
  settings(): Settings<Input, Data>
  render(changes: Partial<RequestState<Data>>, appended?: Appended): void
  onStart(load: Load, cancelled?: Load): void
  /** Whether the view is to show what a load got. If not, the load is cancelled. */
  accepts(load: Load, outcome: Outcome): boolean
  /** A load has ended, and the app's callback has run. */
  onFinish(): void
}

export interface Loader<Input, Data> {
  state: RequestState<Data>
  /** The running load. */
  current?: Load
  /** The load that started last. */
  latest?: Load
  update(changes: Partial<RequestState<Data>>): void
  /** Loads the first page of a new input. */
  restart(input: Input, plan: Plan, delay?: number): Promise<Data | undefined>
  /** Loads the latest input again: its first page, or with `keepsPages` all that are loaded. */
  reload(plan: Plan): Promise<Data | undefined>
  loadMore(): Promise<Data | undefined>
  /** Ends the running load. The state's flags are left to the caller. */
  cancel(): void
  /** Also ends what the finished loads have left running. */
  cancelAll(): void
  /** Forgets the data and its pages. */
  clear(changes?: Partial<RequestState<Data>>): void
}

export function createLoader<Input, Data>(owner: LoaderOwner<Input, Data>): Loader<Input, Data> {
  const { settings } = owner
  /** The loads that made the present data, and the running one. */
  let loads: Load[] = []
  /** The first page of the latest input. */
  let firstPage: Position<Input> | undefined
  let loaded: { pageCount: number; next?: Position<Input>; notBefore?: number } = { pageCount: 0 }

  function update(changes: Partial<RequestState<Data>>, appended?: Appended): void {
    loader.state = { ...loader.state, ...changes }
    owner.render(changes, appended)
  }

  function cancel(): void {
    const { current } = loader
    loader.current = undefined
    current?.controller.abort()
  }

  function cancelAll(): void {
    const ended = loads
    loads = []
    loader.current = undefined
    ended.forEach(({ controller }) => controller.abort())
  }

  function begin(plan: Plan, notBefore?: number): Load {
    const cancelled = loader.current
    // Otherwise it goes on with the present data, whose other calls may still be revalidating.
    if (plan.startsOver) cancelAll()
    else cancel()
    const load = createLoad(plan, !!settings().manual, notBefore)
    loader.current = loader.latest = load
    loads.push(load)
    owner.onStart(load, cancelled)
    const flags = busyFlags(plan, loader.state.data)
    if (flags) update({ ...flags, error: undefined, hasMore: !!loaded.next })
    return load
  }

  function fetchBatch(load: Load, position: Position<Input>, delay?: number) {
    const { paging } = settings()
    const fetch = (at: Position<Input>) => fetchPage(load, at, owner, load.isSent ? 0 : delay)
    if (!paging)
      return fetch(position).then((page) => ({
        pages: [page],
        pageCount: position.pagesBefore + 1,
      }))
    const shownRows = load.plan.addsPage ? () => rowsOf(paging, loader.state.data) : undefined
    return fetchNumbered({ paging, fetch, shownRows }, position)
  }

  /** Loads from `start` until the list has `pageCount` pages, and then shows them all at once. */
  function run(load: Load, start: Position<Input>, pageCount: number, delay?: number) {
    function loadFrom(
      position: Position<Input>,
      earlier?: List<Input, Data>,
    ): Promise<Data | undefined> {
      function onBatch(batch: Batch<Input, Data>): Data | undefined | Promise<Data | undefined> {
        if (loader.current !== load) return
        if (!owner.accepts(load, { data: batch.pages[0] })) return void cancel()
        let list: List<Input, Data>
        try {
          const before = load.plan.addsPage ? loader.state : earlier
          list = addBatch(settings(), position, batch, before)
        } catch (error) {
          return fail(error as Error)
        }
        return list.next && list.pageCount < pageCount ? loadFrom(list.next, list) : succeed(list)
      }
      return fetchBatch(load, position, delay).then(onBatch, fail)
    }

    function succeed({ data, pageCount, next, appended }: List<Input, Data>): Data {
      loaded = { pageCount, next, notBefore: load.notBefore }
      const changes = { data, error: undefined, hasMore: !!next }
      const notify = () => settings().onSuccess?.(data, start.input)
      finish(changes, notify, load.plan.addsPage ? appended : undefined)
      return data
    }

    function fail(error: Error): undefined {
      if (loader.current !== load) return
      if (!owner.accepts(load, { error })) return void cancel()
      if ((error as RequestError).code === 'ABORT') return finish({})
      return finish({ error }, () => settings().onError?.(error, start.input))
    }

    return loadFrom(start)
  }

  function finish(
    changes: Partial<RequestState<Data>>,
    notify?: () => void,
    appended?: Appended,
  ): undefined {
    loader.current = undefined
    try {
      update({ ...changes, ...IDLE }, appended)
      notify?.()
    } finally {
      owner.onFinish()
    }
  }

  const loader: Loader<Input, Data> = {
    state: initialState(settings().manual),
    update,
    cancel,
    cancelAll,
    restart(input, plan, delay) {
      const start = (firstPage = startPosition(input))
      // The old list's next page must not be added to a new list, even if this load fails.
      loaded = { pageCount: 0 }
      return run(begin(plan), start, 1, delay)
    },
    reload(plan) {
      const start = firstPage
      if (!start) return loader.restart(settings().input as Input, plan)
      return run(begin(plan), start, plan.keepsPages ? loaded.pageCount : 1)
    },
    loadMore() {
      const { next, notBefore } = loaded
      const { current, state } = loader
      if (!next || (current && !current.plan.isBackground)) return Promise.resolve(undefined)
      // If the app has removed a row, the pages in a cache are from before that change.
      const { paging } = settings()
      const hasShrunk = paging && rowsOf(paging, state.data).length < next.rowsShown
      return run(begin(PLANS.loadMore, hasShrunk ? afterNow() : notBefore), next, 1)
    },
    clear(changes) {
      loaded = { pageCount: 0 }
      // With the list gone, a further page has nothing to be added to.
      if (loader.current?.plan.addsPage) cancel()
      update({ data: undefined, hasMore: false, loadingMore: false, ...changes })
    },
  }
  return loader
}
