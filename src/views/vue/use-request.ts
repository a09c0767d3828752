import { computed, getCurrentInstance, getCurrentScope, onScopeDispose } from 'vue'
import { reactive, toRefs, unref, watch, type Ref } from 'vue'
import { copy } from '../../base/copy'
import { configError } from '../../core/error'
import type { NoInfer } from '../../base/no-infer'
import { checkSettings } from '../check-settings'
import { createEngine } from '../engine'
import { areEqual } from '../plain-data'
import { stopNativePullDown } from '../pull-down'
import { applyChange, initialState } from '../state'
import type { DataOf, RequestActions, RequestState, Service, Settings, ViewOptions } from '../types'
import { followPage, getPageHooks } from './page-hooks'

/** A ref, a getter or a plain value. */
type Source<Value> = Readonly<Ref<Value>> | (() => Value) | Value

export interface UseRequestOptions<Input, Data> extends Omit<
  ViewOptions<Input, Data>,
  'input' | 'manual' | 'pollInterval'
> {
  /** What the service gets. It runs again when this changes, at any depth. */
  input?: Source<Input>
  /** More refs or getters whose change runs the service again. */
  deps?: readonly unknown[]
  /** Waits for `run`: nothing is sent unasked. `() => !id.value` waits for an id. */
  manual?: Source<boolean>
  /** Milliseconds from the end of one request to the next. Pauses while the page is hidden. */
  pollInterval?: Source<number>
}

type StateRefs<State> = { [Name in keyof State]: Readonly<Ref<State[Name]>> }

export interface UseRequestResult<Input, Data>
  extends StateRefs<RequestState<Data>>, RequestActions<Input, Data> {
  /** The latest result, reactive in depth. Assigning to it is `mutate`. */
  data: Ref<Data | undefined>
}

/**
 * Loads data for a component, or any effect scope. It aborts when the scope ends, and an old reply
 * never replaces a newer one.
 *
 * @example
 * ```ts
 * const { data, loading } = useRequest((id) => api.get<User>(`/users/${id}`), { input: userId })
 * ```
 */
export function useRequest<Result, Input = void>(
  service: Service<Input, Result>,
  options: UseRequestOptions<Input, NoInfer<DataOf<Result>>> = {},
): UseRequestResult<Input, DataOf<Result>> {
  type Data = DataOf<Result>
  const { deps = [], merge } = options
  const pageHooks = getPageHooks()
  // A copy, so that every page of a list gets the filter that its first page got.
  const input = computed(() => copy(read(options.input)))
  const settings = (): Settings<Input, Data> => ({
    ...options,
    service,
    input: input.value,
    manual: !!read(options.manual),
    pollInterval: read(options.pollInterval),
    // With the reactive data, so that Vue sees what it edits in place.
    merge: merge && ((loaded, page) => merge(toReactive(loaded), page)),
  })
  checkSettings('useRequest', settings())
  if (!Array.isArray(deps)) throw configError('useRequest: deps must be an array')
  if (options.refreshOnShow && !pageHooks)
    throw configError('useRequest: refreshOnShow needs setPageHooks({ onShow, onHide }) first')

  const state = reactive(initialState<Data>(settings().manual)) as RequestState<Data>
  const engine = createEngine({
    settings,
    render: (changes) => Object.assign(state, changes),
    stopPullDown: pageHooks?.stopPullDownRefresh || stopNativePullDown,
  })

  watch(
    () => [settings().manual, input.value, copy(deps.map(read))],
    (after, before) => {
      if (!areEqual(after, before)) engine.loadInput()
    },
  )
  watch(() => read(options.pollInterval), engine.schedulePoll)
  if (getCurrentScope()) onScopeDispose(engine.unmount)
  const component = getCurrentInstance()
  if (pageHooks && component) followPage(pageHooks, component, engine.setVisible)
  engine.loadInput()

  // Like `merge`, a function gets the reactive data.
  const mutate = (change: unknown) => engine.actions.mutate(applyChange(change, state.data))
  const data = computed({ get: () => state.data, set: mutate })
  return { ...toRefs(state), ...engine.actions, data, mutate }
}

function toReactive<Value>(value: Value): Value {
  return typeof value === 'object' && value ? (reactive(value) as Value) : value
}

/** Vue has `toValue` only from 3.3. */
function read<Value>(source: Source<Value>): Value {
  return typeof source === 'function' ? (source as () => Value)() : unref(source)
}
