interface Link<Value> {
  value?: Value
  /** Missing on the link that ends the queue. */
  rest?: Promise<Link<Value>>
}

export interface Queue<Value> {
  push(value: Value): void
  close(): void
  /** Waits for the next value, or for `undefined` once the queue is closed and empty. */
  take(): Promise<Value | undefined>
}

/** A chain of promises, so that what has been taken can be collected. */
export function createQueue<Value>(): Queue<Value> {
  let fill!: (link: Link<Value>) => void
  const emptyLink = () => new Promise<Link<Value>>((resolve) => (fill = resolve))
  let head = emptyLink()

  return {
    push(value) {
      const fillLast = fill
      fillLast({ value, rest: emptyLink() })
    },
    close: () => fill({}),
    take() {
      const taken = head
      head = taken.then((link) => link.rest || link)
      return taken.then((link) => link.value)
    },
  }
}
