// Numbered pages that are known in advance are fetched side by side, in one round trip. The server
// may answer them in any order, so they are used only if nothing shows a change between them.

import type { Fetched } from '../load'
import type { Paging } from '../types'
import { readPage, type NumberedPage } from './paging'
import type { Position } from './position'

export type FetchPage<Input, Data> = (
  position: Position<Input>,
  notBefore?: number,
) => Promise<Fetched<Data>>

interface Reload<Input, Data> {
  paging: Paging
  fetch: FetchPage<Input, Data>
  start: Position<Input>
  pageCount: number
  /** What a cache stored before this time is what the view already has. */
  shownAt: number
}

/** A failure counts only if its page is needed. The list may have become shorter. */
interface Answer<Data> {
  result: Promise<Fetched<Data>>
  storedAt?: number
  page?: NumberedPage
}

/** Fetches the first pages of a list. If they disagree, only the first is given. */
export function fetchTogether<Input, Data>(
  reload: Reload<Input, Data>,
): Promise<Promise<Fetched<Data>>[]> {
  const { paging, fetch, start, pageCount, shownAt } = reload
  const startedAt = Date.now()

  function ask(pagesBefore: number, notBefore?: number): Promise<Answer<Data>> {
    const result = fetch({ ...start, pagesBefore }, notBefore)
    return result
      .then(({ body, storedAt }) => ({ result, storedAt, page: readPage(paging, body, Infinity) }))
      .catch(() => ({ result }))
  }

  /** Pages from a cache may be of different times. Only equal totals vouch for them. */
  function replaceCached(answers: Answer<Data>[]) {
    const isShown = ({ storedAt = Infinity, page }: Answer<Data>) =>
      storedAt <= shownAt && !!page?.total
    if (answers.every(isShown) && agree(paging, answers)) return answers
    const renewed = answers.map((answer, index) =>
      answer.storedAt === undefined ? Promise.resolve(answer) : ask(index, startedAt),
    )
    return Promise.all(renewed)
  }

  return Promise.all(Array.from({ length: pageCount }, (_, index) => ask(index, 0)))
    .then(replaceCached)
    .then((answers) =>
      answers.slice(0, agree(paging, answers) ? pageCount : 1).map(({ result }) => result),
    )
}

/** A total that differs, or a row on two pages, shows that the list has changed meanwhile. */
function agree({ key }: Paging, answers: Answer<unknown>[]): boolean {
  const totals = new Set<number>()
  const ids = new Set<unknown>()
  let idCount = 0
  for (const { page } of answers) {
    if (page?.total) totals.add(page.total)
    for (const id of (key && page?.ids) || []) {
      if (id === undefined) continue
      ids.add(id)
      idCount++
    }
  }
  return totals.size <= 1 && ids.size === idCount
}
