/** Which page to ask for, and what is known of the pages before it. It is never edited. */
export interface Position<Input> {
  input: Input
  pagesBefore: number
  /** The rest is for numbered pages. This counts what the server sent, whatever `mutate` did. */
  rowsBefore: number
  /** The ids of the rows that have arrived. */
  rowIds: unknown[]
  /** The server's count of all rows, as the last page with a total gave it. */
  total?: number
  /** The length of the view's list when the last page had been added. */
  rowsShown: number
}

/** What the server gave for one position. */
export interface Batch<Input, Data> {
  /** The page at that position. Before it stand any rows that have moved up to earlier pages. */
  pages: Data[]
  /** How many pages of the list are loaded with this batch. */
  pageCount: number
  /** Only for numbered pages, and only if there is another one. */
  next?: Position<Input>
}

export function startPosition<Input>(input: Input, pagesBefore = 0): Position<Input> {
  return { input, pagesBefore, rowsBefore: 0, rowIds: [], rowsShown: 0 }
}
