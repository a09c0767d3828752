export type Listener<Event> = (event: Event) => void

/** The listeners behind one `onX` and `offX` pair. Its methods work detached. */
export class Listeners<Event> {
  private list: Listener<Event>[] = []

  get count(): number {
    return this.list.length
  }

  on = (listener: Listener<Event>): void => {
    this.list = [...this.list, listener]
  }

  /** Without an argument this removes every listener, as the platforms do. */
  off = (listener?: Listener<Event>): void => {
    this.list = listener ? this.list.filter((other) => other !== listener) : []
  }

  emit = (event: Event): void => {
    for (const listener of this.list) listener(event)
  }
}
