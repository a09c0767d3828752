export type Warn = (problem: string, cause?: unknown) => void

/** Puts each problem on the console once, however many calls run into it. */
export function createWarnOnce(): Warn {
  const warned = new Set<string>()
  return (problem, cause) => {
    if (warned.has(problem)) return
    warned.add(problem)
    const detail = (cause as Partial<Error> | undefined)?.message
    console.warn(`[prequest-mini] types: ${problem}${detail ? ` (${detail})` : ''}`)
  }
}
