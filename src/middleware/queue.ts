import { onAbort } from '../base/abort'
import { promiseOf } from '../base/thenable'
import {
  abortError,
  aroundAttempt,
  checkOptions,
  loggedOutError,
  ordered,
  RequestError,
} from '../kit'
import type { Middleware, PreparedRequest, Send } from '../kit'

export interface QueueOptions {
  /**
   * The most attempts that are with the host. WeChat runs ten at once.
   * @defaultValue 10
   */
  limit?: number
  /**
   * The most of them that are for `background` calls.
   * @defaultValue 6
   */
  backgroundLimit?: number
  /**
   * The most of them that are uploads or downloads.
   * @defaultValue 3
   */
  fileLimit?: number
}

type Lane = 'user' | 'file' | 'background'

/** Who gets a free place first. A view's background call, such as a preload, is soon waited for. */
const TURNS: ((request: PreparedRequest) => boolean)[] = [
  (request) => laneOf(request) === 'user',
  (request) => laneOf(request) === 'file',
  (request) => !!request.callScope,
  () => true,
]

interface Waiting {
  request: PreparedRequest
  start(): void
}

const KINDS = { limit: 'number', backgroundLimit: 'number', fileLimit: 'number' } as const

/**
 * Keeps attempts out of the host's own queue, where `timeout` runs against them and a tap waits
 * behind background calls.
 *
 * @example
 * ```ts
 * api.use(queue())
 * api.post('/track', { data, background: true }) // never delays a call that the user waits for
 * ```
 */
export function queue(options: QueueOptions = {}): Middleware {
  const { limit, backgroundLimit, fileLimit } = withDefaults(options)
  const laneLimits = { user: limit, file: fileLimit, background: backgroundLimit }
  const running = { user: 0, file: 0, background: 0 }
  const waiting = new Set<Waiting>()
  /** The signals of the attempts that have a place. A child client may have this middleware twice. */
  const placed = new Set<unknown>()

  function hasPlace(lane: Lane): boolean {
    const taken = running.user + running.file + running.background
    // The last place is the user's, unless it is the only one.
    const keptFree = lane === 'user' || !taken ? 0 : 1
    return taken + keptFree + 1 <= limit && running[lane] + 1 <= laneLimits[lane]
  }

  function startWaiting(): void {
    const mayStart = ({ request }: Waiting) => hasPlace(laneOf(request))
    for (const hasTurn of TURNS)
      waiting.forEach((entry) => hasTurn(entry.request) && mayStart(entry) && entry.start())
  }

  function occupy(request: PreparedRequest, send: Send): Promise<unknown> {
    const lane = laneOf(request)
    let isHeld = true
    function release(): void {
      if (!isHeld) return
      isHeld = false
      running[lane]--
      placed.delete(request.signal)
      startWaiting()
    }
    running[lane]++
    placed.add(request.signal)
    const sending = promiseOf(() => send(request))
    sending.then(release, release)
    // An adapter of the app's own may never settle. The other listeners of the abort come first,
    // so that no request starts only to be aborted.
    onAbort(request.signal, () => void Promise.resolve().then(release))
    return sending
  }

  function wait(request: PreparedRequest, send: Send): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const { signal, sessionSignal: session } = request
      const entry = { request, start: () => leave() && resolve(occupy(request, send)) }
      const onCallEnd = () => leave() && reject(abortError(request))
      // A guest's call goes on through a login.
      const onSessionEnd = () => !session?.isGuest && leave() && reject(loggedOutError(request))
      function leave(): boolean {
        signal?.removeEventListener('abort', onCallEnd)
        session?.removeEventListener('abort', onSessionEnd)
        return waiting.delete(entry)
      }
      waiting.add(entry)
      session?.addEventListener('abort', onSessionEnd)
      onAbort(signal, onCallEnd)
    })
  }

  function admit(request: PreparedRequest, send: Send): unknown {
    // Sockets have a limit of their own.
    if (request.transfer === 'socket' || placed.has(request.signal)) return send(request)
    // A login is isolated, and every call that has a place may be waiting for it.
    const mayStart = request.isolate === true || hasPlace(laneOf(request))
    return mayStart ? occupy(request, send) : wait(request, send)
  }

  const middleware: Middleware = (ctx, next) => {
    aroundAttempt(ctx.request, 'inside', admit)
    // Through `dedupe`, this call may join a waiting background request, which is then the user's.
    if (waiting.size && !ctx.request.background) void Promise.resolve().then(startWaiting)
    return next()
  }
  return ordered('queue', middleware)
}

function laneOf({ transfer, background }: PreparedRequest): Lane {
  if (transfer === 'upload' || transfer === 'download') return 'file'
  return background ? 'background' : 'user'
}

function withDefaults(options: QueueOptions): Required<QueueOptions> {
  checkOptions('queue', options, KINDS, { exhaustive: true })
  const { limit = 10, backgroundLimit = 6, fileLimit = 3 } = options
  const limits = { limit, backgroundLimit, fileLimit }
  const tooLow = Object.keys(limits).find((name) => limits[name as keyof QueueOptions] < 1)
  if (tooLow) throw new RequestError('CONFIG', `queue: ${tooLow} must be a number from 1 up`)
  return limits
}
