// On older iOS every promise hop is a timer, so values that are ready are passed on directly.

export function isThenable(value: unknown): value is Promise<unknown> {
  return !!value && typeof (value as Promise<unknown>).then === 'function'
}

/** `value.then(step)` that stays synchronous when `value` is no promise. */
export function andThen<Value, Outcome>(
  value: Value | PromiseLike<Value>,
  step: (value: Value) => Outcome,
): Outcome | Promise<Awaited<Outcome>> {
  return isThenable(value)
    ? (value.then(step as (value: unknown) => Outcome) as Promise<Awaited<Outcome>>)
    : step(value as Value)
}

/** `try`/`catch` that also catches the rejection of a returned promise. */
export function recover<Outcome>(step: () => Outcome, onError: (error: unknown) => unknown) {
  try {
    const outcome = step()
    return isThenable(outcome) ? outcome.then(undefined, onError) : outcome
  } catch (error) {
    return onError(error)
  }
}

/** Runs `step` now, and gives its outcome as a promise. What it throws becomes a rejection. */
export function promiseOf<Value>(step: () => Value | PromiseLike<Value>): Promise<Value> {
  return new Promise((resolve) => resolve(step()))
}

/** A promise for a public method, which waits for `work` and does not show its result. */
export function whenDone(work: unknown): Promise<void> {
  return Promise.resolve(work).then(ignore)
}

export function ignore(): void {}
