// A string or a number. Matching strings too keeps the digits inside them out of reach.
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"?|-?\d[\d.eE+-]*/g

/**
 * `JSON.parse` that keeps integers beyond ±(2⁵³ − 1) as strings, where it would round them.
 *
 * @example
 * ```ts
 * create(wx.request, { parseJson: parseBigInts })
 * ```
 */
export function parseBigInts(text: string): unknown {
  // Also throws for text that is not JSON, before quoting could make it so.
  const parsed: unknown = JSON.parse(text)
  if (!/\d{16}/.test(text)) return parsed
  return JSON.parse(
    text.replace(TOKEN, (token) =>
      /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token)) ? `"${token}"` : token,
    ),
  )
}
