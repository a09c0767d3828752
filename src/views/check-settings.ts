import { assertFunction, configError } from '../core/error'
import type { RefreshOptions, Settings } from './types'

/** Throws `CONFIG` for a bad service or option. `owner` starts the message. */
export function checkSettings<Input, Data>(owner: string, settings: Settings<Input, Data>): void {
  function check(isMet: boolean, rule: string): void {
    if (!isMet) throw configError(`${owner}: ${rule}`)
  }

  const { service, paging, next, pollInterval = 0, debounce = 0 } = settings
  assertFunction(service, `${owner}: the service, such as () => api.get(path),`)
  if (next) assertFunction(next, `${owner}: next`)
  check(isAtLeast(0, pollInterval), 'pollInterval must be a number of milliseconds')
  check(isAtLeast(0, debounce), 'debounce must be a number of milliseconds')
  check(isFlag(settings.keepPages), 'keepPages must be true or false')
  check(isFlag(settings.refreshOnReconnect), 'refreshOnReconnect must be true or false')
  if (!paging) return

  const { pageSize, firstPage = 1, list = '', total = '', key = '' } = paging
  check(!next, 'pass paging or next, not both')
  check(isAtLeast(1, pageSize), 'paging.pageSize must be a number from 1 up')
  check(isFlag(paging.preload), 'paging.preload must be true or false')
  check(isAtLeast(0, firstPage), 'paging.firstPage must be a number')
  check(
    typeof list === 'string' && typeof total === 'string',
    'paging.list and total must be strings',
  )
  check(
    typeof key === 'string' || typeof key === 'function',
    'paging.key must be the name of a field, or a function',
  )
}

/** `refresh` is often an event's handler, so its argument may be anything. */
export function checkRefreshOptions(argument: unknown): RefreshOptions {
  const options = Object(argument) as RefreshOptions
  if (!isFlag(options.keepPages)) throw configError('refresh: keepPages must be true or false')
  return options
}

function isFlag(value: unknown): boolean {
  return typeof (value ?? false) === 'boolean'
}

function isAtLeast(least: number, value: unknown): boolean {
  return typeof value === 'number' && value >= least
}
