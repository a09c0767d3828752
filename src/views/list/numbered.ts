// A numbered page is a range of positions, and rows change their positions while a list is open.
// With rows 1 to 7 in pages of 3, and the first page loaded:
//
//   row 2 is deleted    page 1 is now 1 3 4, and page 2 is 5 6 7    row 4 must be fetched
//   row 0 is added      page 1 is now 0 1 2, and page 2 is 3 4 5    row 3 must be left out

import { andThen, ignore } from '../../base/thenable'
import { areEqual } from '../plain-data'
import type { Paging } from '../types'
import { idsOf, keepRows, readPage, type NumberedPage } from './paging'
import type { Batch, Position } from './position'

export interface NumberedList<Input, Data> {
  paging: Paging
  /** With `isFresh`, no cache may answer. */
  fetch(position: Position<Input>, isFresh?: boolean): Promise<Data>
  /** The rows that the view shows. Missing when a whole list is being loaded, page after page. */
  shownRows?(): unknown[]
}

// Ends the retries for a server that ignores the page number, or whose list never stops changing.
const MAX_RETRIES = 5

/** Fetches the page at `position`, so that no row is lost and, with a key, none is repeated. */
export function fetchNumbered<Input, Data>(
  list: NumberedList<Input, Data>,
  position: Position<Input>,
  retries = 0,
  repeatedIds?: unknown[],
): Promise<Batch<Input, Data>> {
  const { paging } = list

  function toBatch(page: NumberedPage, earlierPages: NumberedPage[]) {
    const mayRetry = retries < MAX_RETRIES
    // A row was added between the two requests, so another row may now be in neither response.
    const hasGrown = earlierPages.some(({ total = 0 }) => total > (page.total ?? Infinity))
    if (hasGrown && mayRetry) return fetchNumbered(list, position, retries + 1)

    const received = earlierPages.filter(({ rows }) => rows.length).concat(page)
    // Some servers answer every page past the end with the last one.
    const isPastEnd = !!repeatedIds && areEqual(page.ids, repeatedIds)
    const next = isPastEnd ? undefined : nextPosition(paging, position, page, received)
    const pages = paging.key ? withoutRepeats(list, position, received) : received
    // If the list does not grow, the user cannot scroll further to ask for the next page.
    const isAllRepeats = pages.every(({ rows }) => !rows.length)
    if (isAllRepeats && next && mayRetry) return fetchNumbered(list, next, retries + 1, page.ids)
    const pageCount = position.pagesBefore + 1
    return { pages: pages.map(({ body }) => body as Data), pageCount, next }
  }

  const fetching = list.fetch(position)
  const isBeforeNeeded = !retries && countPossiblyMoved(list, position, position.total) > 0
  const before = isBeforeNeeded
    ? list.fetch({ ...position, pagesBefore: position.pagesBefore - 1 }, true)
    : undefined
  before?.catch(ignore)
  return fetching.then((body) => {
    const page = readPage(paging, body, position.rowsBefore)
    return andThen(fetchMovedRows(list, position, page, before), (moved) => toBatch(page, moved))
  })
}

/**
 * The earlier pages, each cut down to the rows that have moved there and were never received.
 * `before` is the page before, if that was asked for together with `page`.
 */
function fetchMovedRows<Input, Data>(
  list: NumberedList<Input, Data>,
  position: Position<Input>,
  page: NumberedPage,
  before?: Promise<Data>,
): NumberedPage[] | Promise<NumberedPage[]> {
  const { paging } = list
  const limit = countPossiblyMoved(list, position, page.total)
  if (limit <= 0) return []
  const knownIds = new Set(position.rowIds)
  const isKnown = (id: unknown) => id !== undefined && knownIds.has(id)
  // A page that overlaps the loaded ones leaves no gap.
  if (page.ids.some(isKnown)) return []
  const laterIds = new Set(page.ids)

  /** The server may have answered it first, so it serves only if it shows no change since then. */
  function agrees(body: Data): boolean {
    const { total, ids } = readPage(paging, body, position.rowsBefore)
    if (total && page.total) return total === page.total
    return ids[ids.length - 1] === position.rowIds[position.rowIds.length - 1]
  }

  function stepBack(
    pagesBefore: number,
    rowsLeft: number,
    early?: Promise<Data>,
  ): Promise<NumberedPage[]> {
    const fetch = () => list.fetch({ ...position, pagesBefore })
    const fetching = early ? early.then((body) => (agrees(body) ? body : fetch())) : fetch()
    return fetching.then((body) => {
      const earlier = readPage(paging, body, position.rowsBefore)
      const lastKnown = earlier.ids.map(isKnown).lastIndexOf(true)
      const unknown = keepRows(
        paging,
        earlier,
        (id, index) => index > lastKnown && !laterIds.has(id),
      )
      const moved = keepRows(
        paging,
        unknown,
        (_id, index) => index >= unknown.rows.length - rowsLeft,
      )
      const isGapClosed = lastKnown >= 0 || moved.rows.length >= rowsLeft || pagesBefore === 0
      if (isGapClosed) return [moved]
      moved.ids.forEach((id) => laterIds.add(id))
      const further = stepBack(pagesBefore - 1, rowsLeft - moved.rows.length)
      return further.then((pages) => pages.concat(moved))
    })
  }

  return stepBack(position.pagesBefore - 1, limit, before)
}

/** The most rows that can have moved to the loaded pages, if the list now has this `total`. */
function countPossiblyMoved<Input, Data>(
  { paging, shownRows }: NumberedList<Input, Data>,
  position: Position<Input>,
  total: number | undefined,
): number {
  if (!position.pagesBefore) return 0
  const removedByApp = shownRows ? position.rowsShown - shownRows().length : 0
  const deleted = position.total && total ? position.total - total : undefined
  if (!paging.key) return deleted ?? removedByApp
  // Keys show exactly where the gap ends. With no total at all, only the earlier page shows if there is one.
  const mayHaveGap = position.total ? !!deleted && deleted > 0 : !!shownRows
  return mayHaveGap || removedByApp > 0 ? Infinity : 0
}

/** Leaves out each row that has arrived before, or that the app has put in the list itself. */
function withoutRepeats<Input, Data>(
  { paging, shownRows }: NumberedList<Input, Data>,
  position: Position<Input>,
  pages: NumberedPage[],
): NumberedPage[] {
  const newIds = new Set(allIds(pages))
  for (const id of position.rowIds) newIds.delete(id)
  if (shownRows) for (const id of idsOf(paging, shownRows())) newIds.delete(id)
  return pages.map((page) => {
    const isNew = page.ids.map((id) => id === undefined || newIds.delete(id))
    return keepRows(paging, page, (_id, index) => isNew[index]!)
  })
}

function nextPosition<Input>(
  { pageSize, key }: Paging,
  position: Position<Input>,
  { rows, ids, total: counted }: NumberedPage,
  received: NumberedPage[],
): Position<Input> | undefined {
  // Some servers count only for the first page. Each row that was added since then repeats one.
  const repeats = !counted && key && position.total ? countKnown(ids, position.rowIds) : 0
  const total = counted ?? (position.total && position.total + repeats)
  const rowsBefore = position.rowsBefore + rows.length
  const isTotalCredible = total !== undefined && total >= rowsBefore
  const hasMore = isTotalCredible ? rowsBefore < total : rows.length >= pageSize
  if (!hasMore || !rows.length) return undefined
  const rowIds = position.rowIds.concat(allIds(received))
  return { ...position, pagesBefore: position.pagesBefore + 1, rowsBefore, rowIds, total }
}

function countKnown(ids: unknown[], knownIds: unknown[]): number {
  const known = new Set(knownIds)
  return ids.filter((id) => id !== undefined && known.has(id)).length
}

function allIds(pages: NumberedPage[]): unknown[] {
  return ([] as unknown[]).concat(...pages.map(({ ids }) => ids))
}
