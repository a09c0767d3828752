import { whenDone } from '../../base/thenable'
import {
  defineMiddleware,
  guardStore,
  ordered,
  resolveURL,
  type Middleware,
  type Store,
} from '../../kit'
import { locate } from '../shared/origin'
import { exchangeCookies } from './exchange'
import { createJar, type Cookie } from './jar'
import { isSendable } from './text'

declare module '../../kit' {
  interface RequestOptions {
    /** `false` neither sends nor stores cookies. */
    cookies?: boolean
  }
}

interface CookiesOptions {
  /** Keeps cookies between launches, session cookies too. */
  store?: Store
}

export interface Cookies extends Middleware {
  /** Empties the jar, as for a logout. Calls from before neither read nor fill it any more. */
  clear(): Promise<void>
}

/** The stored format. */
interface Snapshot {
  version: 1
  cookies: Cookie[]
}

/**
 * A cookie jar for hosts that have none.
 *
 * @example
 * ```ts
 * api.use(cookies({ store: hostStore(wx, 'cookies') }))
 * ```
 */
export function cookies({ store }: CookiesOptions = {}): Cookies {
  const jar = createJar()
  let newestCallId = 0
  /** Calls with an id up to this one were made before the jar was last cleared. */
  let lastClearedCallId = 0
  let wasCleared = false
  const storage = guardStore(store, (stored) => wasCleared || load(stored))

  function load(stored: unknown): void {
    const snapshot = stored as Snapshot
    if (snapshot.version === 1) snapshot.cookies.filter(isCookie).forEach(jar.put)
  }

  function followOtherJar(stored: unknown): void {
    jar.clear()
    if (stored) load(stored)
    else lastClearedCallId = newestCallId
  }

  function save(): void {
    if (store) storage.write({ version: 1, cookies: jar.list() } satisfies Snapshot)
  }

  const middleware = defineMiddleware(['cookies'], (ctx, next) => {
    const location = locate(resolveURL(ctx.request))
    function isCleared(): boolean {
      storage.catchUp(followOtherJar)
      return ctx.id <= lastClearedCallId
    }
    // Before this call counts, since another jar's `clear` came before it.
    storage.catchUp(followOtherJar)
    newestCallId = Math.max(newestCallId, ctx.id)
    // After `clear` the jar is the next user's, also for a retry of an old call.
    if (ctx.request.cookies === false || !location.host || isCleared()) return next()
    return storage.whenLoaded(() => exchangeCookies({ jar, location, isCleared, save }, ctx, next))
  })

  return Object.assign(ordered('cookies', middleware), {
    clear() {
      wasCleared = true
      lastClearedCallId = newestCallId
      jar.clear()
      return whenDone(storage.write(undefined))
    },
  })
}

function isCookie(cookie: Cookie | null): boolean {
  const texts = [cookie?.name, cookie?.value, cookie?.domain, cookie?.path]
  return texts.every((text) => typeof text === 'string' && isSendable(text))
}
