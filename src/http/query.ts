import { escapeText } from './path'

// Deeper than any real query, and reached at once by a cycle.
const MAX_DEPTH = 32

/** Encodes a query or a form. `null` and `undefined` are left out, and dates become ISO strings. */
export function encodeQuery(fields: object, parent?: string, depth = 0): string {
  if (depth > MAX_DEPTH) throw new Error('circular structure')
  let query = ''
  for (const key of Object.keys(fields)) {
    let value = (fields as Record<string, Partial<Date> | string | null>)[key]
    if (value && (value as Date).toJSON) value = (value as Date).toJSON()
    if (value == null) continue
    const isNested = typeof value === 'object'
    // Scalars repeat their array's name. Objects need the index to keep their fields together.
    const name = !depth
      ? key
      : Array.isArray(fields) && !isNested
        ? (parent as string)
        : `${parent}[${key}]`
    const pairs = isNested
      ? encodeQuery(value as object, name, depth + 1)
      : `${escapeText(name)}=${escapeText(value as string)}`
    query += query && pairs ? `&${pairs}` : pairs
  }
  return query
}
