import { checkOptions } from '../core/check'
import { assertFunction, RequestError } from '../core/error'
import { whenDone } from '../base/thenable'
import { startTimer } from '../base/timer'
import { guardStore } from './guard'
import { placeOf, type Store } from './store'

export interface LockOptions {
  /**
   * Milliseconds after which a fetch counts as failed. 0 is no limit.
   * @defaultValue 30000
   */
  timeout?: number
}

export interface Lock<Value> {
  /** The current value. If there is none, all callers share one run of `fetchValue`. */
  (fetchValue: () => Value | Promise<Value>): Promise<Value>
  /** The current value if it is in memory, without waiting. */
  peek(): Value | undefined
  /** Forgets `stale` if it is still current. With no argument, forgets any value, as at a logout. */
  clear(stale?: Value): Promise<void>
}

// The running fetch of each stored value. All the locks on that value wait for the same one.
const fetches = /* @__PURE__ */ new WeakMap<object, Promise<unknown>>()

/**
 * A lock that shares one value, usually a token, among parallel calls.
 *
 * @example
 * ```ts
 * const withToken = createWrapper(hostStore(wx, 'token'))
 * const token = await withToken(fetchToken)
 * ```
 */
export function createWrapper<Value = string>(
  store?: Store<Value>,
  options: LockOptions = {},
): Lock<Value> {
  checkOptions('createWrapper', options, { timeout: 'number' })
  const { timeout = 30000 } = options
  let current: Value | undefined
  let wasCleared = false
  const storage = guardStore(store, onLoad)
  const place = store ? placeOf(store) : {}

  function setCurrent(value: unknown): void {
    current = value === '' || value === null ? undefined : (value as Value)
  }

  function peek(): Value | undefined {
    storage.catchUp(setCurrent)
    return current
  }

  function onLoad(stored: unknown): void {
    if (!wasCleared) setCurrent(stored)
  }

  function withValue(fetchValue: () => Value | Promise<Value>): Promise<Value> {
    if (peek() !== undefined) return Promise.resolve(current as Value)
    const fetching = fetches.get(place)
    if (fetching) return fetching as Promise<Value>

    let settle!: (value: Promise<Value>) => void
    let stopTimer!: () => void
    const outcome = new Promise<Value>((resolve, reject) => {
      settle = (value) => void value.then(resolve, reject)
      stopTimer = startTimer(timeout || Infinity, () =>
        reject(new RequestError('TIMEOUT', timeoutMessage(timeout))),
      )
    })
    /** Frees the lock. False if a logout has done so already, and the result is not wanted. */
    const unlock = () => {
      stopTimer()
      return fetches.get(place) === ownFetch && fetches.delete(place)
    }
    const ownFetch: Promise<Value> = outcome.then(
      (value) => {
        if (unlock() && value !== peek()) {
          setCurrent(value)
          storage.write(current)
        }
        return value
      },
      (error: unknown) => {
        unlock()
        throw error
      },
    )
    fetches.set(place, ownFetch)

    // The lock is taken first, since `fetchValue` may call it again.
    settle(
      new Promise((resolve) => {
        assertFunction(fetchValue, "the lock's argument")
        resolve(storage.whenLoaded(() => peek() ?? fetchValue()))
      }),
    )
    return ownFetch
  }

  function forget(): unknown {
    current = undefined
    return storage.write(undefined)
  }

  function clear(stale?: Value): unknown {
    if (stale !== undefined) return storage.whenLoaded(() => stale === peek() && forget())
    wasCleared = true
    fetches.delete(place)
    return forget()
  }

  return Object.assign(withValue, {
    peek,
    clear: (stale?: Value) => whenDone(clear(stale)),
  })
}

function timeoutMessage(timeout: number): string {
  return `no token in ${timeout} ms; if the login request waits behind its own lock, send it with auth: false`
}
