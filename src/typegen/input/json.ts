import { printParseErrorCode, visit } from 'jsonc-parser'
import { MAX_DEPTH, tooDeep } from '../limits'
import { show } from '../quote'
import { messageOf, Refusal } from '../refusal'

/** `JSON.parse`, with a depth limit and errors that give the line and column. */
export function parseJson(text: string): unknown {
  if (!/\S/.test(text)) throw new Refusal('there is no JSON: the input is empty')
  assertShallow(text)
  try {
    return JSON.parse(text)
  } catch (error) {
    // Node's own message often has no position, and may quote values.
    visit(text, { onError: throwLocated(text) }, { disallowComments: true })
    throw new Refusal(`invalid JSON: ${messageOf(error)}`)
  }
}

function throwLocated(text: string) {
  return (code: number, offset: number, length: number, line: number, column: number) => {
    const token = text.slice(offset, offset + Math.min(length, 20))
    const expectation = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    const problem =
      commonSlip(token, text.slice(0, offset).trimEnd()) ??
      `${expectation} at ${token ? show(token) : 'the end'}`
    throw new Refusal(`invalid JSON at line ${line + 1}, column ${column + 1}: ${problem}`)
  }
}

/** Names what people carry over from JavaScript, Python and Markdown. */
function commonSlip(token: string, before: string): string | undefined {
  if (/^[\]}]/.test(token) && before.endsWith(',')) return `remove the comma before ${token}`
  if (/^[[{]/.test(token) && /[\]}]$/.test(before))
    return 'a comma is missing; several values, as in JSON Lines, must stand in one array'
  if (/^\/[/*]/.test(token)) return 'JSON has no comments'
  if (/^['“‘]/.test(token)) return 'JSON takes straight double quotes only'
  if (/^(NaN|Infinity|undefined|None|True|False)$/.test(token)) return `JSON has no ${token}`
  if (token.startsWith('```')) return 'remove the Markdown fence'
  return undefined
}

// Parsing millions of open brackets takes seconds; counting them stops at the first too many.
function assertShallow(text: string): void {
  let depth = 0
  let isInString = false
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (character === '"') isInString = !isInString
    else if (isInString) at += character === '\\' ? 1 : 0
    else if (character === ']' || character === '}') depth--
    // One more than the limit, for the object in which a sample is posted.
    else if ((character === '[' || character === '{') && ++depth > MAX_DEPTH + 1) throw tooDeep()
  }
}
