import { escapeText } from './path'

// Deeper than any real query, and reached at once by a cycle.
const MAX_DEPTH = 32

/** Encodes a query or a form. `null` and `undefined` are left out, and dates become ISO strings. */
export function encodeQuery(fields: object): string {
  const pairs: string[] = []

  function add(name: string, value: unknown, depth: number): void {
    if (depth > MAX_DEPTH) throw new Error('circular structure')
    const plain = (value as Partial<Date> | undefined)?.toJSON ? (value as Date).toJSON() : value
    if (plain == null) return
    if (typeof plain !== 'object') {
      pairs.push(`${escapeText(name)}=${escapeText(plain)}`)
      return
    }
    for (const key of Object.keys(plain)) {
      const item = (plain as Record<string, unknown>)[key]
      // Scalars repeat their array's name. Objects need the index to keep their fields together.
      const repeats = Array.isArray(plain) && (typeof item !== 'object' || item instanceof Date)
      add(!depth ? key : repeats ? name : `${name}[${key}]`, item, depth + 1)
    }
  }

  add('', fields, 0)
  return pairs.join('&')
}
