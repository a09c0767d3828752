import { isPlainObject, type Fields } from '../../base/plain-object'
import { promiseOf } from '../../base/thenable'
import { startTimer } from '../../base/timer'
import { RequestError } from '../../kit'

function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null
}

/** A logged-out app often has `{}` or `{ access: '', refresh: '' }`, which is no token either. */
export function isBlank(value: unknown): boolean {
  if (!isObject(value)) return !value
  return isPlainObject(value) && Object.keys(value).every((name) => !value[name])
}

/** Throws unless `value` can go on a request. `rule` is like "login must return". */
export function checkToken<Token>(
  value: Token | null | undefined,
  takesObjects: boolean,
  rule: string,
): Token {
  if (isBlank(value)) throw new RequestError('CONFIG', `auth: ${rule} the token`)
  if (isObject(value) && !takesObjects)
    throw new RequestError('CONFIG', `auth: ${rule} the token as text; an object needs apply`)
  return value as Token
}

/** Objects are compared by the fields that both have, since an app may keep only some of them. */
export function isSameToken(one: unknown, other: unknown): boolean {
  if (!isObject(one) || !isObject(other)) return one === other
  const common = Object.keys(one).filter((name) => name in other)
  const isEqual = (name: string) => JSON.stringify(one[name]) === JSON.stringify(other[name])
  return common.length > 0 && common.every(isEqual)
}

/** Runs a function of the app's that gives a token, and gives up after `timeout` unless that is 0. */
export function withTimeout<Value>(
  timeout: number,
  get: () => Value | Promise<Value>,
  onTimeout?: () => void,
): Promise<Value> {
  return new Promise((resolve, reject) => {
    const hint = 'in login and refresh, call the client that they get, or pass auth: false'
    function giveUp(): void {
      onTimeout?.()
      reject(new RequestError('TIMEOUT', `no token in ${timeout} ms; ${hint}`))
    }
    const stopTimer = timeout ? startTimer(timeout, giveUp) : undefined
    const getting = promiseOf(get)
    void getting.then(stopTimer, stopTimer)
    getting.then(resolve, reject)
  })
}
