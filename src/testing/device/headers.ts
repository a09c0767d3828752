export type HeaderMap = Record<string, string>

/** Header lines as the server wrote them: names keep their case, and may repeat. */
export type HeaderLines = [name: string, value: string][]

/** Merges headers without regard to case; the later source wins and keeps its spelling. */
export function mergeHeaders(...sources: (object | undefined)[]): HeaderMap {
  const lines = sources.flatMap((source) => Object.entries(source ?? {}))
  const byName = new Map<string, [string, string]>()
  for (const [name, value] of lines) byName.set(name.toLowerCase(), [name, String(value)])
  return Object.fromEntries(byName.values())
}

export function omitHeaders(headers: HeaderMap, names: readonly string[]): HeaderMap {
  const kept = Object.entries(headers).filter(([name]) => !names.includes(name.toLowerCase()))
  return Object.fromEntries(kept)
}

export function headerValues(lines: HeaderLines, wanted: string): string[] {
  return lines.filter(([name]) => name.toLowerCase() === wanted).map(([, value]) => value)
}

/** One entry per name, with the values of a repeated header combined by `join`. */
export function groupHeaders<Value>(lines: HeaderLines, join: (values: string[]) => Value) {
  const spellings = new Map(lines.map(([name]) => [name.toLowerCase(), name]))
  return Object.fromEntries(
    [...spellings].map(([lower, name]) => [name, join(headerValues(lines, lower))]),
  )
}

export function joinHeaders(lines: HeaderLines, separator = ','): HeaderMap {
  return groupHeaders(lines, (values) => values.join(separator))
}

export function lowerCaseNames(lines: HeaderLines): HeaderLines {
  return lines.map(([name, value]) => [name.toLowerCase(), value])
}
