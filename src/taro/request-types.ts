import type { AbortSignalLike } from '../core/abort'

/**
 * Loads the data. A call that it returns is aborted when its result is no longer wanted. An `async`
 * function hides the call, so it should pass `signal` on.
 */
export type Service<Input, Result> = (
  input: Input,
  context: { signal: AbortSignalLike },
) => PromiseLike<Result>

/** The body of a response. Any other result, a download's too, is taken as it is. */
export type DataOf<Result> = Result extends { filePath: string }
  ? Result
  : Result extends { statusCode: number; headers: object; data: infer Data }
    ? Data
    : Result

export interface UseRequestOptions<Input, Data> {
  /** What the service gets on mount and when `deps` change, such as the first page's number. */
  input?: Input
  /** Runs the service again when one of these changes, as with `useEffect`. */
  deps?: readonly unknown[]
  /** Waits for `run`: nothing is sent on mount or when `deps` change. */
  manual?: boolean
  /** Milliseconds from the end of one request to the next. Pauses while the page is hidden. */
  pollInterval?: number
  /** Reloads when the page is shown again. */
  refreshOnShow?: boolean
  /** Turns on `loadMore`: gives the input for the page after this one, or nothing at the end. */
  next?(page: Data, input: Input): Input | null | undefined
  /** Adds a page to those loaded so far. By default pages are arrays, and are concatenated. */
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
  /** True during a request, except a poll, a reload on show or a `loadMore`. */
  loading: boolean
  /** True during `loadMore`. */
  loadingMore: boolean
  /** Whether `next` named another page. */
  hasMore: boolean
}

/**
 * These keep their identity between renders. Their promises give the new `data`, or `undefined`
 * after a failure or an abort, so an event handler needs no `catch`.
 */
export interface RequestActions<Input, Data> {
  /** Runs the service, and aborts the request before it. */
  run: (input: Input) => Promise<Data | undefined>
  /** Runs the service with the last `run`'s input. A list starts again from its first page. */
  refresh: () => Promise<Data | undefined>
  /** Loads the next page. Does nothing at the end of the list, or while loading. */
  loadMore: () => Promise<Data | undefined>
  /** Aborts the request, and stops polling until the next one. */
  abort: () => void
}

export interface UseRequestResult<Input, Data>
  extends RequestState<Data>, RequestActions<Input, Data> {}
