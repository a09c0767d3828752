import type { Plan } from './plans'
import type { RequestState } from './types'

export const IDLE = { loading: false, refreshing: false, loadingMore: false }

/** The state of a view that is about to load its input, or with `manual` waits. */
export function initialState<Data>(manual: boolean | undefined, data?: Data): RequestState<Data> {
  return { ...IDLE, data, error: undefined, loading: !manual, hasMore: false }
}

/** The flags while a load runs. Nothing if the load does not show. */
export function busyFlags(plan: Plan, data: unknown): typeof IDLE | undefined {
  const isQuiet = plan.showsLoadingIfEmpty ? data !== undefined : plan.isBackground
  if (plan.isBackground && isQuiet) return undefined
  return {
    loading: !isQuiet && !plan.addsPage,
    refreshing: !!plan.isRefresh,
    loadingMore: !!plan.addsPage,
  }
}

/** The data after `mutate(change)`. */
export function applyChange<Data>(change: unknown, data: Data | undefined): Data | undefined {
  if (typeof change !== 'function') return change as Data
  if (data === undefined) return data
  const changed = (change as (data: Data) => Data | undefined)(data)
  return changed === undefined ? data : changed
}
