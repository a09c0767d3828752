import { createReadStream } from 'node:fs'
import { readBytes } from '../input/bytes'
import { parseJson } from '../input/json'
import { decodeText } from '../input/text'
import { messageOf } from '../refusal'

const REASONS: Record<string, string> = { ENOENT: 'no such file', EISDIR: 'it is a folder' }

/** Hands a file's JSON to `use`, and puts the file's name before any error. `-` is standard input. */
export async function withJsonFile<Result>(
  file: string,
  encoding: string | undefined,
  use: (data: unknown) => Result,
): Promise<Result> {
  const name = file === '-' ? 'standard input' : file
  try {
    const bytes = await readBytes(file === '-' ? process.stdin : createReadStream(file))
    const { text, guessed } = decodeText(bytes, encoding)
    if (guessed)
      console.error(`${name}: not UTF-8, so read as ${guessed}; --encoding names another`)
    return use(parseJson(text))
  } catch (error) {
    const reason = REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
    throw new Error(`${name}: ${reason}`, { cause: error })
  }
}
