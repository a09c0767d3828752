import { createParser } from 'eventsource-parser'

export interface ServerEvent {
  data: string
  /** The `event:` field, if the server sent one. */
  event?: string
  /** The `id:` field, if the server sent one with this event. */
  id?: string
}

/** Returns a function that takes text as it arrives. `onTooLarge` must throw. */
export function createEventParser(
  maxEventSize: number,
  onEvent: (event: ServerEvent) => void,
  onTooLarge: () => never,
): (text: string) => void {
  const parser = createParser({
    // The parser's limit counts the field's name, and misses an event that comes in one piece.
    maxBufferSize: maxEventSize + 'data: '.length,
    onEvent: (event) => (event.data.length > maxEventSize ? onTooLarge() : onEvent(event)),
    onError: ({ type }) => type === 'max-buffer-size-exceeded' && onTooLarge(),
  })
  let endedWithCr = false

  // Line ends are made uniform here: the parser holds back a last CR until more text comes.
  return (text) => {
    const rest = endedWithCr && text[0] === '\n' ? text.slice(1) : text
    endedWithCr = text.endsWith('\r')
    parser.feed(rest.replace(/\r\n?/g, '\n'))
  }
}
