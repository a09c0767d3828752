import { createAbortController, type AbortControllerLike } from '../core/abort'
import { configError, type RequestError } from '../core/error'
import { startTimer } from '../core/timer'
import { callService } from './call-service'
import type { RequestActions, RequestState, Service, UseRequestOptions } from './request-types'

export interface Settings<Input, Data> extends UseRequestOptions<Input, Data> {
  service: Service<Input, unknown>
}

export interface Runner<Input, Data> {
  actions: RequestActions<Input, Data>
  /** Returns the function that unmounts. */
  mount(): () => void
  setVisible(visible: boolean): void
  /** Starts the wait for the next poll afresh, if one is due. */
  schedulePoll(): void
}

/** A `background` load is one that the user did not ask for, so it shows no spinner. */
type Kind = 'first' | 'more' | 'background'

const IDLE = { loading: false, loadingMore: false }

/** The logic of `useRequest`, free of React. At most one request counts at a time: the newest. */
export function createRunner<Input, Data>(
  settings: () => Settings<Input, Data>,
  state: RequestState<Data>,
  render: (state: RequestState<Data>) => void,
): Runner<Input, Data> {
  let current: AbortControllerLike | undefined
  let lastRun: { input: Input } | undefined
  let nextInput: Input | null | undefined
  let stopPollTimer: (() => void) | undefined
  let isUnmounted = false
  let isVisible = true
  let isStopped = false

  function update(changes: Partial<RequestState<Data>>): void {
    render((state = { ...state, ...changes }))
  }

  function cancel(): void {
    stopPollTimer?.()
    const previous = current
    current = undefined
    previous?.abort()
  }

  function schedulePoll(): void {
    stopPollTimer?.()
    const { pollInterval } = settings()
    if (pollInterval && lastRun && isVisible && !current && !isStopped && !isUnmounted)
      stopPollTimer = startTimer(pollInterval, reloadInBackground)
  }

  function reloadInBackground(): void {
    if (lastRun && !current) void load(lastRun.input, 'background')
  }

  function load(input: Input, kind: Kind): Promise<Data | undefined> {
    if (isUnmounted) return Promise.resolve(undefined)
    cancel()
    isStopped = false
    const own = (current = createAbortController())
    if (kind !== 'background')
      update({ loading: kind === 'first', loadingMore: kind === 'more', error: undefined })

    function finish(changes: Partial<RequestState<Data>>): void {
      current = undefined
      update({ ...changes, ...IDLE })
      schedulePoll()
    }

    function fail(error: Error): undefined {
      if (current !== own) return
      if ((error as RequestError).code === 'ABORT') return void finish({})
      finish({ error })
      settings().onError?.(error, input)
    }

    function succeed(page: Data): Data | undefined {
      if (current !== own) return
      const { merge = concatenate, next, onSuccess } = settings()
      let data: Data
      try {
        data = kind === 'more' ? merge(state.data as Data, page) : page
        nextInput = next?.(page, input)
      } catch (error) {
        return fail(error as Error)
      }
      finish({ data, error: undefined, hasMore: nextInput != null })
      onSuccess?.(data, input)
      return data
    }

    return callService<Input, Data>(settings().service, input, own.signal).then(succeed, fail)
  }

  const actions: RequestActions<Input, Data> = {
    run(input = settings().input as Input) {
      lastRun = { input }
      // The old list's next page must not be added to a new list, even if this request fails.
      state = { ...state, hasMore: false }
      return load(input, 'first')
    },
    refresh: () => (lastRun ? load(lastRun.input, 'first') : actions.run(undefined as Input)),
    loadMore: () =>
      state.hasMore && !state.loading && !state.loadingMore
        ? load(nextInput as Input, 'more')
        : Promise.resolve(undefined),
    abort() {
      isStopped = true
      cancel()
      if (!isUnmounted) update(IDLE)
    },
  }

  return {
    actions,
    schedulePoll,
    mount() {
      isUnmounted = false
      return () => {
        isUnmounted = true
        cancel()
      }
    },
    setVisible(visible) {
      // A page's first `onShow` is part of its mount, and must not load a second time.
      if (visible === isVisible) return
      isVisible = visible
      const { refreshOnShow, pollInterval } = settings()
      if (!visible) stopPollTimer?.()
      else if (refreshOnShow || (pollInterval && !isStopped)) reloadInBackground()
    },
  }
}

function concatenate<Data>(loaded: Data, page: Data): Data {
  if (Array.isArray(loaded)) return loaded.concat(page) as Data
  throw configError('useRequest: pass merge, since the pages are not arrays')
}
