// One request of a view, free of any framework. It joins these parts:
//
//   the loader    is idle, or runs one load (loader.ts). plans.ts lists the kinds of load.
//   the schedule  says whether the view shows, and which reload is due (schedule.ts).
//   the sessions  of its calls may end, and the view then drops its data (sessions.ts).
//   the network   may be lost, and the view then loads again when it is back (reconnect.ts).
//   a write       may change the data on the server, and the view then reloads (invalidations.ts).

import { startTimer } from '../base/timer'
import { checkRefreshOptions } from './check-settings'
import { followWrites } from './invalidations'
import type { Appended } from './list/join'
import type { Load } from './load'
import { createLoader, type Loader, type LoaderOwner } from './loader'
import { PLANS, type Plan } from './plans'
import { createPullDown } from './pull-down'
import { followNetwork } from './reconnect'
import { advance, FIRST_SCHEDULE, readyReload, type ScheduleEvent } from './schedule'
import { followSessions } from './sessions'
import { applyChange, IDLE } from './state'
import type { RequestActions, RequestState, Settings } from './types'

/** What the engine needs of a framework. */
export interface Binding<Input, Data> {
  /** Asked each time, so that every request uses the newest closures. */
  settings(): Settings<Input, Data>
  /** `data` is among the changes whenever it may be new, even if it is the same object. */
  render(changes: Partial<RequestState<Data>>, appended?: Appended): void
  stopPullDown(): unknown
}

export interface Engine<Input, Data> {
  actions: RequestActions<Input, Data>
  getState(): RequestState<Data>
  isBusy(): boolean
  /** Loads `input`, unless `manual` is on. Call it at the start, and when either changes. */
  loadInput(): void
  /** Undoes `unmount`, for a view that comes back. */
  mount(): void
  unmount(): void
  setVisible(visible: boolean): void
  /** Starts the wait for the next poll again, if one is due. */
  schedulePoll(): void
}

export function createEngine<Input, Data>(binding: Binding<Input, Data>): Engine<Input, Data> {
  const { settings } = binding
  let schedule = FIRST_SCHEDULE
  /** The first automatic load has started, so a further one waits for `debounce`. */
  let hasLoadedInput = false
  let stopPollTimer: (() => void) | undefined

  const pullDown = createPullDown(binding.stopPullDown, () => schedule.view === 'showing')
  const view: LoaderOwner<Input, Data> = {
    settings,
    render(changes, appended) {
      if (schedule.view !== 'unmounted') binding.render(changes, appended)
    },
    onStart({ plan }, cancelled) {
      dispatch({ type: 'start', plan, cancelled: cancelled?.plan })
      sessions.onStart(plan)
    },
    onFinish(load, error) {
      writes.onFinish(load)
      network.onFinish(load, error)
      proceed()
    },
    onRevalidated: (load) => mayRunAgain(load, true) && reload(PLANS.revalidated),
    onInvalidated: (load, { wasRead, writer }) =>
      mayRunAgain(load, wasRead) && writes.onWrite(writer),
    onOldData: (load) => network.onOldData(load),
    onSession: (session) => sessions.watch(session),
    accepts: (load, outcome) => sessions.accepts(load, outcome),
  }
  const loader: Loader<Input, Data> = createLoader(view)
  const owner = { schedule: () => schedule, dispatch, proceed }
  const sessions = followSessions(loader, { ...owner, isManual: () => !!settings().manual })
  const isTurnedOn = () => settings().refreshOnReconnect !== false
  const network = followNetwork(loader, { ...owner, isTurnedOn, mayRunAgain })
  const writes = followWrites(loader, owner, view)

  function dispatch(event: ScheduleEvent): void {
    schedule = advance(schedule, event)
    stopPollTimer?.()
    network.update()
    writes.update()
  }

  /** If the loader is idle, starts the reload that is due, or else the wait for the next poll. */
  function proceed(): void {
    const { manual, keepPages, pollInterval } = settings()
    const { current, latest } = loader
    stopPollTimer?.()
    network.update()
    // Once `manual: !id` has turned on, the service has no id to ask for.
    if (current || !latest || (manual && !latest.wasManual)) return
    const plan = readyReload(schedule)
    if (plan?.isBackground) void loader.reload(keepPages ? { ...plan, keepsPages: true } : plan)
    else if (plan && loader.state.hasMore) void loader.loadMore()
    else if (pollInterval && schedule.view === 'showing' && schedule.polling === 'on')
      stopPollTimer = startTimer(pollInterval, () => reload(PLANS.poll))
  }

  function reload(plan: Plan): void {
    dispatch({ type: 'due', plan })
    proceed()
  }

  /** A manual service may place an order, also as a second step after a read. */
  function mayRunAgain(load: Load, wasRead: boolean): boolean {
    const { manual, pollInterval, refreshOnShow, paging, next } = settings()
    return !!(
      !manual ||
      pollInterval ||
      refreshOnShow ||
      paging ||
      next ||
      (load.isSingleCall && wasRead)
    )
  }

  function show(): void {
    const { refreshOnShow, pollInterval } = settings()
    dispatch({ type: 'show' })
    pullDown.onShow()
    sessions.onShow()
    dispatch({ type: 'release' })
    // A running load brings the data anyway, unless it only adds a page.
    if (!loader.current || loader.current.plan.addsPage) {
      if (pollInterval && schedule.polling === 'on') dispatch({ type: 'due', plan: PLANS.poll })
      if (refreshOnShow) dispatch({ type: 'due', plan: PLANS.show })
    }
    proceed()
  }

  function stop(type: 'abort' | 'unmount'): void {
    dispatch({ type })
    sessions.postpone()
    loader.cancelAll()
    network.update()
    loader.update(IDLE)
  }

  function ifMounted(start: () => Promise<Data | undefined>): Promise<Data | undefined> {
    return schedule.view === 'unmounted' ? Promise.resolve(undefined) : start()
  }

  const actions: RequestActions<Input, Data> = {
    run: (input = settings().input as Input) =>
      ifMounted(() => loader.restart(input, PLANS.run, settings().debounce)),
    refresh(options?: unknown) {
      const { keepPages } = checkRefreshOptions(options)
      return ifMounted(() => loader.reload(keepPages ? PLANS.refreshInPlace : PLANS.refresh))
    },
    pullDown: () => pullDown.stopAfter(ifMounted(() => loader.reload(PLANS.pullDown))),
    loadMore: () => ifMounted(loader.loadMore),
    mutate(change) {
      const data = applyChange(change, loader.state.data)
      if (data !== undefined) return loader.update({ data })
      loader.clear()
      proceed()
    },
    abort: () => stop('abort'),
  }

  return {
    actions,
    schedulePoll: proceed,
    getState: () => loader.state,
    isBusy: () => !!loader.current,
    loadInput() {
      const { input, manual, debounce } = settings()
      const delay = hasLoadedInput ? debounce : 0
      // Such a load would be sent with the very input that `manual` is there to avoid.
      const mayBeDebouncing = debounce && loader.current?.plan.followsInput
      if (!manual) void ifMounted(() => loader.restart(input as Input, PLANS.input, delay))
      else if (mayBeDebouncing) actions.abort()
      hasLoadedInput = true
    },
    mount() {
      if (schedule.view !== 'unmounted') return
      dispatch({ type: 'show' })
      sessions.resume()
    },
    unmount() {
      hasLoadedInput = false
      sessions.pause()
      stop('unmount')
    },
    setVisible(isVisible) {
      // A page's first `onShow` is part of its mount, and must not load a second time.
      if (isVisible && schedule.view === 'hidden') show()
      if (!isVisible && schedule.view === 'showing') dispatch({ type: 'hide' })
    },
  }
}
