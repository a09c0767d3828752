import type { AbortSignalLike } from '../base/abort'

export interface ServiceContext {
  /** Pass it to calls that are made after an `await`, so that they belong to the view too. */
  signal: AbortSignalLike
  /** The user asked for this load, by `pullDown` or `refresh`. */
  refreshing: boolean
  /** The number of the page to load. Only with `paging`. */
  pageNo: number
  /** Only with `paging`. */
  pageSize: number
}

/**
 * Loads the data. A call that it returns is aborted when its result is no longer wanted. An `async`
 * function hides the call, so it should pass `signal` on.
 */
export type Service<Input, Result> = (input: Input, context: ServiceContext) => PromiseLike<Result>

/** The body of a response. Any other result, a download's too, is taken as it is. */
export type DataOf<Result> = Result extends { filePath: string }
  ? Result
  : Result extends { statusCode: number; headers: object; data: infer Data }
    ? Data
    : Result

/** A list whose pages have numbers. It ends at its total, or without one at a short page. */
export interface Paging {
  /** How many items a full page has. */
  pageSize: number
  /** The number of the first page. The default is 1. */
  firstPage?: number
  /** Where a page that is not an array has its items, such as `'data.rows'`. The default is `'list'`. */
  list?: string
  /** Where a page has the count of all items. The default is `total`, beside the items. */
  total?: string
  /** What identifies a row: a field, such as `'id'`, or a function. With it, no row is repeated. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- The rows' type is not known here.
  key?: string | ((row: any) => string | number | null | undefined)
  /** Fetches the next page in the background, so that `loadMore` shows it at once. */
  preload?: boolean
}

/** The options that React, Vue and native pages share. */
export interface ViewOptions<Input, Data> {
  /** What the service gets, until `run` gives it something else. */
  input?: Input
  /** Waits for `run`. A change of session never runs the service again. */
  manual?: boolean
  /** Milliseconds that `run` and a changed input wait, so that only the last of a burst is sent. */
  debounce?: number
  /** Milliseconds from the end of one request to the next. Pauses while the page is hidden. */
  pollInterval?: number
  /** Reloads when the page is shown again. */
  refreshOnShow?: boolean
  /** `false` keeps a view that failed for want of a network from loading again when that is back. */
  refreshOnReconnect?: boolean
  /** A poll or a reload on show fetches all pages that are loaded, so the user keeps their place. */
  keepPages?: boolean
  /** Turns on `loadMore` for numbered pages. The service's context gets `pageNo` and `pageSize`. */
  paging?: Paging
  /** Turns on `loadMore`: gives the input for the page after this one, or nothing at the end. */
  next?(page: Data, input: Input): Input | null | undefined
  /** Adds a page to those loaded so far. By default arrays, or the lists of `paging`, are joined. */
  merge?(loaded: Data, page: Data): Data
  /** Gets the new `data` after each request that succeeds and is still wanted. */
  onSuccess?(data: Data, input: Input): void
  /** Gets the error of each request that fails and is still wanted. An abort is no failure. */
  onError?(error: Error, input: Input): void
}

export interface RequestState<Data> {
  /** The latest result. It stays while a new one loads, and when that fails. */
  data: Data | undefined
  /** Why the latest request failed. */
  error: Error | undefined
  /** True during a request, except a poll, a reload on show, a `loadMore` or a `pullDown` over data. */
  loading: boolean
  /** True during `pullDown` and `refresh`. */
  refreshing: boolean
  /** True during `loadMore`. */
  loadingMore: boolean
  /** Whether there is another page. */
  hasMore: boolean
}

export interface RefreshOptions {
  /** Reloads all the loaded pages in place, so the user keeps their place. */
  keepPages?: boolean
}

// The second signature lets it be the handler of any event.
interface Refresh<Data> {
  (options: RefreshOptions): Promise<Data | undefined>
  (): Promise<Data | undefined>
}

/**
 * These keep their identity between renders. Their promises give the new `data`, or `undefined`
 * after a failure or an abort, so an event handler needs no `catch`.
 */
export interface RequestActions<Input, Data> {
  /** Runs the service, and aborts the request before it. */
  run: (input: Input) => Promise<Data | undefined>
  /** Runs the service with the last `run`'s input. A list starts again from its first page, unless `keepPages` is set. */
  refresh: Refresh<Data>
  /** `refresh` for a pull-down: keeps `loading` off over old data, and then stops the animation. */
  pullDown: () => Promise<Data | undefined>
  /** Loads the next page. Does nothing at the end of the list, or while loading. */
  loadMore: () => Promise<Data | undefined>
  /**
   * Changes `data` without a request. A function runs only if there is data, and returns the new
   * data or edits what it gets.
   */
  mutate: (change: Data | undefined | ((data: Data) => Data | void)) => void
  /** Aborts the request, and stops polling until the next one. */
  abort: () => void
}

export interface Settings<Input, Data> extends ViewOptions<Input, Data> {
  service: Service<Input, unknown>
}
