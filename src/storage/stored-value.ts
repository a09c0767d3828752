import { andThen, ignore, isThenable, recover } from '../base/thenable'
import { startTimer } from '../base/timer'
import { placeOf, type Store } from './store'

/** One value in storage. All stores that lead to it share this object, which orders their writes. */
export interface StoredValue {
  /** While a write has not finished, this gives the value of that write. */
  read(store: Store): unknown
  /** If several writes wait for a slow store, only the newest is made. */
  write(store: Store, value: unknown): unknown
  /** Each is called when another user of the value writes it. */
  listeners: ((value: unknown) => void)[]
  /** The newest write. Writes are numbered from 1, and `lastRemoval` is such a number. */
  newest: { number: number; value?: unknown; lastRemoval: number }
}

// How long an asynchronous store may keep a call waiting.
const STORE_TIMEOUT = 2000

const storedValues = /* @__PURE__ */ new WeakMap<object, StoredValue>()

export function storedValueOf(store: Store): StoredValue {
  const storedValue = storedValues.get(placeOf(store)) || createStoredValue()
  storedValues.set(placeOf(store), storedValue)
  return storedValue
}

function createStoredValue(): StoredValue {
  const newest: StoredValue['newest'] = { number: 0, lastRemoval: 0 }
  let writing: unknown
  let isQueued = false
  let writesStarted = 0
  let writesDone = 0

  function read(store: Store): unknown {
    const doneBefore = writesDone
    const stored = callStore(() => store.getValue())
    return andThen(stored, (value) => (writesStarted > doneBefore ? newest.value : value))
  }

  function write(store: Store, value: unknown): unknown {
    newest.value = value
    newest.number++
    if (value === undefined) newest.lastRemoval = newest.number
    return queueWrite(store)
  }

  function queueWrite(store: Store): unknown {
    if (isQueued) return writing
    isQueued = true
    writesStarted++
    const flushed = andThen(writing, () => callStore(() => flush(store)))
    writing = andThen(flushed, () => void writesDone++)
    return writing
  }

  function flush(store: Store): unknown {
    isQueued = false
    const clear = () => store.clearValue()
    const { value } = newest
    // After a failed write the old value must go, or the next launch would take it as current.
    const written = value === undefined ? clear() : recover(() => store.setValue(value), clear)
    return andThen(written, () => {
      // A write that timed out may have finished after a later one, and replaced its value.
      if (value !== newest.value) queueWrite(store)
    })
  }

  return { read, write, listeners: [], newest }
}

/** Runs one of a store's methods. A failure, or too long a wait, gives `undefined`. */
function callStore(method: () => unknown): unknown {
  const outcome = recover(method, ignore)
  if (!isThenable(outcome)) return outcome
  return new Promise((resolve) => {
    const stopTimer = startTimer(STORE_TIMEOUT, () => resolve(undefined))
    void outcome.then(resolve).then(stopTimer)
  })
}
