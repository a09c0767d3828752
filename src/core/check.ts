import { configError } from './error'

const KINDS = {
  'a number from 0 up': (value: unknown) => typeof value === 'number' && value >= 0,
  'a function': (value: unknown) => typeof value === 'function',
  'an array': Array.isArray,
}

export const NUMBER = 'a number from 0 up'
export const FUNCTION = 'a function'
export const ARRAY = 'an array'

/** Throws `CONFIG` for an option that is set, but not to its kind of value. */
export function checkOptions<Options extends object>(
  owner: string,
  options: Options,
  kinds: { [Name in keyof Options]?: keyof typeof KINDS },
): void {
  for (const name in kinds) {
    const kind = kinds[name] as keyof typeof KINDS
    if (options[name] !== undefined && !KINDS[kind](options[name]))
      throw configError(`${owner}: ${name} must be ${kind}`)
  }
}
