// How a load gets the pages of a list from its service.

import { fetchNumbered } from './list/numbered'
import type { Batch, Position } from './list/position'
import { fetchTogether } from './list/together'
import { afterNow, fetchPage, type Fetched, type Load, type LoadOwner } from './load'

export type FetchBatch<Input, Data> = (position: Position<Input>) => Promise<Batch<Input, Data>>

export interface BatchOptions {
  /** The wait for `debounce`. */
  delay?: number
  /** For a load that adds a page: the rows that the view shows. */
  shownRows?(): unknown[]
  /** For a reload of several pages: how many, and when the view got the present ones. */
  reloads?: { pageCount: number; shownAt: number }
}

/** Returns the function that gives a load each of its batches, in the order of the list. */
export function createBatchFetcher<Input, Data>(
  load: Load,
  view: LoadOwner<Input, Data>,
  { delay, shownRows, reloads }: BatchOptions,
): FetchBatch<Input, Data> {
  const { paging } = view.settings()
  const ask = (position: Position<Input>, notBefore?: number) =>
    fetchPage(load, position, view, { delay, notBefore })
  /** The pages that were asked for in advance. Each serves once. */
  let early: (Promise<Fetched<Data>> | undefined)[] = []

  function fetch(position: Position<Input>, isFresh?: boolean): Promise<Data> {
    const fetching = early[position.pagesBefore] || ask(position, isFresh ? afterNow() : undefined)
    early[position.pagesBefore] = undefined
    return fetching.then(({ body }) => body)
  }

  return (position) => {
    if (!paging)
      return fetch(position).then((page) => ({
        pages: [page],
        pageCount: position.pagesBefore + 1,
      }))
    const fetchInTurn = () => fetchNumbered({ paging, fetch, shownRows }, position)
    if (!reloads || position.pagesBefore) return fetchInTurn()
    return fetchTogether({ ...reloads, paging, fetch: ask, start: position }).then((pages) => {
      early = pages
      return fetchInTurn()
    })
  }
}
