// Why a load starts, and what follows from that. No other file asks for the cause.

/** How a load behaves. A flag is `true` or missing, so `{ ...one, ...other }` serves both plans. */
export interface Plan {
  /** The view started it by itself, so it shows no spinner. */
  isBackground?: true
  /** It adds a page to the list. Any other load serves the reloads that are due. */
  addsPage?: true
  /** It asks for the data anew, and ends what earlier loads left running. It needs a view that shows. */
  startsOver?: true
  /** It goes past a cache. */
  needsFresh?: true
  /** It fetches all the pages that are loaded. */
  keepsPages?: true
  /** If a further page cancels it, it is due again. */
  isOwed?: true
  /** It sets `refreshing`. */
  isRefresh?: true
  /** It sets `loading` only if there is no data. */
  showsLoadingIfEmpty?: true
  followsInput?: true
  followsSession?: true
  followsInvalidation?: true
  /** While it is deferred, the return of the network makes it due. */
  awaitsNetwork?: true
  /** On a `manual` view it may be a write, such as an order. */
  mayWrite?: true
}

const REFRESH: Plan = { startsOver: true, needsFresh: true, isRefresh: true }
const RELOAD: Plan = { isBackground: true, startsOver: true, isOwed: true }

export const PLANS = {
  // The app asks for these.
  input: { startsOver: true, followsInput: true },
  run: { startsOver: true, mayWrite: true },
  refresh: REFRESH,
  refreshInPlace: { ...REFRESH, keepsPages: true },
  pullDown: { ...REFRESH, showsLoadingIfEmpty: true },
  loadMore: { addsPage: true },

  // It runs beside the idle loader, and `loadMore` takes it over.
  preload: { isBackground: true, addsPage: true, needsFresh: true },

  // These become due, and start when the view is idle.
  poll: { isBackground: true, startsOver: true, needsFresh: true },
  show: RELOAD,
  session: { ...RELOAD, keepsPages: true, showsLoadingIfEmpty: true, followsSession: true },
  revalidated: { isBackground: true, isOwed: true, keepsPages: true },
  invalidated: { ...RELOAD, keepsPages: true, needsFresh: true, followsInvalidation: true },
  reconnect: { ...RELOAD, keepsPages: true, showsLoadingIfEmpty: true, awaitsNetwork: true },
  // With no other reload to join, this one is a `loadMore`.
  reconnectPage: { keepsPages: true, awaitsNetwork: true },
} satisfies Record<string, Plan>
