import { ignore } from '../../base/thenable'
import { guardStore, type Store } from '../../kit'
import { createState, replaceSession, statusOf, type TokenSource } from './session'
import { isBlank, isSameToken } from './tokens'

type StoredToken<Token> = TokenSource<Token> & { reload(): void }

const sources = /* @__PURE__ */ new WeakMap<object, unknown>()

/** Keeps the token in memory, with a copy in `store`. All `auth`s on one stored value share it. */
export function storedToken<Token>(
  store: Store | undefined,
  takesObjects: boolean,
): TokenSource<Token> {
  if (!store) return createSource(undefined, takesObjects)
  const place = store.place || store
  const source = (sources.get(place) || createSource(store, takesObjects)) as StoredToken<Token>
  sources.set(place, source)
  // A new `auth` starts from what is stored, as an app's tests expect after emptying the storage.
  source.reload()
  return source
}

function createSource<Token>(store: Store | undefined, takesObjects: boolean): StoredToken<Token> {
  const state = createState<Token>(ignore)
  let isMemoryNewer = false
  // A token that a later read finds is not for the calls that were made before that read.
  let lastCallBeforeLoad = 0

  function adopt(stored: unknown, lastCallId?: number, isOld?: boolean): void {
    // Corrupt storage may hold something that no header can carry.
    const fitsHeader = typeof stored !== 'object' && !/[\r\n\0]/.test(stored as string)
    const isToken = !isBlank(stored) && (takesObjects || fitsHeader)
    const token = isToken ? (stored as Token) : undefined
    if (!isSameToken(token, state.session.token)) replaceSession(state, token, lastCallId, isOld)
  }

  function onLoad(stored: unknown): void {
    if (!isMemoryNewer) adopt(stored, lastCallBeforeLoad, true)
  }

  function onOtherWrite(written: unknown): void {
    // `login` may get its token through a lock on this store. That is no change of user.
    const mayBeRenewal = written !== undefined && statusOf(state.session) === 'renewing'
    if (!mayBeRenewal) adopt(written)
  }

  const storage = guardStore(store, onLoad, onOtherWrite)
  const sync = <Result>(step: () => Result) => storage.whenLoaded(() => step())

  return {
    state,
    sync,
    syncAfterRenewal: sync,
    whenLoaded: sync,
    peek() {
      void sync(ignore)
      return state.session.token
    },
    save(token) {
      isMemoryNewer = true
      return storage.write(token)
    },
    reload() {
      isMemoryNewer = false
      lastCallBeforeLoad = state.newestCallId
      storage.reload()
    },
  }
}
