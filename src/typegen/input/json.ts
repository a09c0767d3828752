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
    const problem = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    const found = length ? show(text.slice(offset, offset + Math.min(length, 20))) : 'the end'
    throw new Refusal(
      `invalid JSON at line ${line + 1}, column ${column + 1}: ${problem} at ${found}`,
    )
  }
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
