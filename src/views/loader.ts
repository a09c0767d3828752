// A loader is idle, or it runs one load. A new load cancels the running one, so only the newest
// can change the state. By itself the loader starts only a preload, which changes no state.

import { ignore } from '../base/thenable'
import type { RequestError } from '../core/error'
import { hasSessionEnded } from '../core/session'
import { createBatchFetcher, type FetchBatch } from './fetch-batch'
import { addBatch, type Appended, type List } from './list/join'
import { rowsOf } from './list/paging'
import { startPosition, type Batch, type Position } from './list/position'
import { afterNow, createLoad, runCallback, type Load, type LoadOwner } from './load'
import { PLANS, type Plan } from './plans'
import { busyFlags, IDLE, initialState } from './state'
import type { RequestState } from './types'

export type Outcome = { data: unknown; error?: undefined } | { error: Error }

export interface LoaderOwner<Input, Data> extends LoadOwner<Input, Data> {
  render(changes: Partial<RequestState<Data>>, appended?: Appended): void
  onStart(load: Load, cancelled?: Load): void
  /** Whether the view is to show what a load got. If not, the load is cancelled. */
  accepts(load: Load, outcome: Outcome): boolean
  /** A load has ended, and the app's callback has run. */
  onFinish(load: Load, error?: Error): void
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
  /** Ends the running load, and what the finished ones have left running. It changes no state. */
  cancelAll(): void
  /** Forgets the data and its pages. */
  clear(changes?: Partial<RequestState<Data>>): void
}

/** The pages that the present data has. */
interface Loaded<Input> {
  pageCount: number
  /** When the last of them arrived. */
  at: number
  next?: Position<Input>
  notBefore?: number
}

/** The next page, on its way or there. It fits only a list that still has `rowCount` rows. */
interface Preloaded<Input, Data> {
  load: Load
  batch: Promise<Batch<Input, Data>>
  rowCount: number
}

const NOTHING_LOADED = { pageCount: 0, at: 0 }

export function createLoader<Input, Data>(owner: LoaderOwner<Input, Data>): Loader<Input, Data> {
  const { settings } = owner
  /** The loads that made the present data, and the running one. */
  let loads: Load[] = []
  /** The first page of the latest input. */
  let firstPage: Position<Input> | undefined
  let loaded: Loaded<Input> = NOTHING_LOADED
  let preloaded: Preloaded<Input, Data> | undefined

  function update(changes: Partial<RequestState<Data>>, appended?: Appended): void {
    loader.state = { ...loader.state, ...changes }
    owner.render(changes, appended)
  }

  function cancel(): void {
    const { current } = loader
    loader.current = undefined
    dropPreloaded()
    current?.controller.abort()
  }

  function dropPreloaded(): void {
    const dropped = preloaded
    preloaded = undefined
    dropped?.load.controller.abort()
  }

  function cancelAll(): void {
    const ended = loads
    loads = []
    loader.current = undefined
    dropPreloaded()
    ended.forEach(({ controller }) => controller.abort())
  }

  function newLoad(plan: Plan, notBefore?: number): Load {
    return createLoad(plan, !!settings().manual, notBefore)
  }

  function begin(load: Load): Load {
    const { plan } = load
    const cancelled = loader.current
    // Otherwise it goes on with the present data, whose other calls may still be revalidating.
    if (plan.startsOver) cancelAll()
    else cancel()
    loader.current = loader.latest = load
    loads.push(load)
    owner.onStart(load, cancelled)
    const flags = busyFlags(plan, loader.state.data)
    if (flags) update({ ...flags, error: undefined, hasMore: !!loaded.next })
    return load
  }

  function shownRows(): unknown[] {
    const { paging } = settings()
    return paging ? rowsOf(paging, loader.state.data) : []
  }

  function preload(): void {
    const { next, notBefore } = loaded
    if (!next || !settings().paging?.preload) return
    const load = newLoad(PLANS.preload, notBefore)
    const rowCount = shownRows().length
    const batch = createBatchFetcher(load, owner, { shownRows })(next)
    preloaded = { load, batch, rowCount }
    // A failure is shown only if `loadMore` is waiting by then. Otherwise that asks again.
    batch.catch(() => preloaded?.load === load && dropPreloaded())
  }

  /** Gives the preloaded page to `loadMore`, unless it no longer fits. */
  function takePreloaded(): Preloaded<Input, Data> | undefined {
    const taken = preloaded
    if (!taken || taken.rowCount !== shownRows().length) return undefined
    preloaded = undefined
    taken.load.plan = PLANS.loadMore
    return taken
  }

  /** Loads from `start` until the list has `pageCount` pages, and then shows them all at once. */
  function run(
    load: Load,
    start: Position<Input>,
    pageCount: number,
    fetchBatch: FetchBatch<Input, Data>,
  ) {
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
      return fetchBatch(position).then(onBatch, fail)
    }

    function succeed({ data, pageCount, next, appended }: List<Input, Data>): Data {
      loaded = { pageCount, next, notBefore: load.notBefore, at: Date.now() }
      const changes = { data, error: undefined, hasMore: !!next }
      const notify = () => settings().onSuccess?.(data, start.input)
      finish(load, changes, notify, load.plan.addsPage ? appended : undefined)
      // The callback may have started another load, or have closed the view.
      if (loader.latest === load && !load.controller.signal.aborted) preload()
      return data
    }

    function fail(error: Error): undefined {
      if (loader.current !== load) return
      if (!owner.accepts(load, { error })) return void cancel()
      if ((error as RequestError).code === 'ABORT') return finish(load, {}, ignore)
      return finish(load, { error }, () => settings().onError?.(error, start.input))
    }

    return loadFrom(start)
  }

  function finish(
    load: Load,
    changes: Partial<RequestState<Data>>,
    notify: () => void,
    appended?: Appended,
  ): undefined {
    loader.current = undefined
    try {
      update({ ...changes, ...IDLE }, appended)
      runCallback(load, owner, notify)
    } finally {
      owner.onFinish(load, changes.error)
    }
  }

  const loader: Loader<Input, Data> = {
    state: initialState(settings().manual),
    update,
    cancelAll,
    restart(input, plan, delay) {
      const start = (firstPage = startPosition(input))
      // The old list's next page must not be added to a new list, even if this load fails.
      loaded = NOTHING_LOADED
      const load = begin(newLoad(plan))
      return run(load, start, 1, createBatchFetcher(load, owner, { delay }))
    },
    reload(plan) {
      const start = firstPage
      if (!start) return loader.restart(settings().input as Input, plan)
      const load = begin(newLoad(plan))
      const pageCount = plan.keepsPages ? loaded.pageCount : 1
      const reloads = pageCount > 1 ? { pageCount, shownAt: loaded.at } : undefined
      return run(load, start, pageCount, createBatchFetcher(load, owner, { reloads }))
    },
    loadMore() {
      // A preloaded page needs no call, which is what would notice a change of user.
      preloaded?.load.sessions.forEach(hasSessionEnded)
      const { next, notBefore } = loaded
      const { current } = loader
      if (!next || (current && !current.plan.isBackground)) return Promise.resolve(undefined)
      const taken = takePreloaded()
      if (taken) return run(begin(taken.load), next, 1, () => taken.batch)
      // If the app has removed a row, the pages in a cache are from before that change.
      const hasShrunk = shownRows().length < next.rowsShown
      const load = begin(newLoad(PLANS.loadMore, hasShrunk ? afterNow() : notBefore))
      return run(load, next, 1, createBatchFetcher(load, owner, { shownRows }))
    },
    clear(changes) {
      loaded = NOTHING_LOADED
      dropPreloaded()
      // With the list gone, a further page has nothing to be added to.
      if (loader.current?.plan.addsPage) cancel()
      update({ data: undefined, hasMore: false, loadingMore: false, ...changes })
    },
  }
  return loader
}
