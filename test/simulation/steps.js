// What a user, the phone and the server can do during a visit. Each step gets a small random number.
import { stream } from 'prequest-mini'
import { GUEST } from './server'

const ignore = () => {}
let cartCount = 0

/** A step that needs the page in front. */
const onPage = (step) => (shop, number) => {
  if (shop.page.isShown && !shop.page.isClosed) step(shop, shop.page.views, number)
}

/** The second tap comes only while the button still waits; a later one would be a new order. */
function tapTwice(number, tap, isWaiting) {
  const order = { cart: ++cartCount, isSoldOut: number % 4 === 0 }
  tap(order)
  setTimeout(() => isWaiting(order) && tap(order), number * 40)
}

function reload(shop, view, action, options) {
  const askedAt = Date.now()
  view.actions[action](options).then((data) => shop.checks.freshSince(askedAt, data, action))
}

function setBackground(shop, isInBackground) {
  if (isInBackground === shop.network.isInBackground) return
  shop.host.control[isInBackground ? 'hide' : 'show']()
  shop.network.setBackground(isInBackground)
  if (!shop.page.isClosed) shop.page.setShown(!isInBackground)
}

function setOffline(shop, isOffline) {
  if (isOffline === shop.network.isOffline) return
  shop.network.setOffline(isOffline)
  shop.host.control[isOffline ? 'offline' : 'online']()
}

export const STEPS = {
  'log in': (shop) => shop.logIn(),
  'log out': (shop) => shop.logOut(),
  'expire the token': (shop) => shop.server.expireTokens(),
  'revoke the refresh token': (shop) => shop.server.revokeTokens(),

  'lose the network': (shop) => setOffline(shop, true),
  'regain the network': (shop) => setOffline(shop, false),
  'leave the app': (shop) => setBackground(shop, true),
  'return to the app': (shop) => setBackground(shop, false),
  'hide the page': onPage((shop) => shop.page.setShown(false)),
  'show the page': (shop) => shop.page.isClosed || shop.page.setShown(true),
  'close the page': (shop) => shop.page.isClosed || shop.page.close(),
  'open the page': (shop) => shop.page.isClosed && shop.openPage(),
  relaunch(shop) {
    STEPS['close the page'](shop)
    // Clearing the timers also sets the fake clock back, which a relaunch does not.
    const now = Date.now()
    jest.clearAllTimers()
    jest.setSystemTime(now)
    shop.server.forgetUsedTokens()
    shop.launch()
  },

  scroll: onPage((_shop, { orders }) => orders.actions.loadMore()),
  'pull down': onPage((shop, { orders }) => reload(shop, orders, 'pullDown')),
  'refresh the list in place': onPage((shop, { orders }) =>
    reload(shop, orders, 'refresh', { keepPages: true }),
  ),
  'refresh the home view': onPage((shop, { home }) => reload(shop, home, 'refresh')),
  'delete a row': onPage((shop, { orders }, number) => {
    const { data } = orders.state()
    const id = data?.list[number % data.list.length]?.id
    if (!id) return
    const removeRow = (page) => ({ ...page, list: page.list.filter((row) => row.id !== id) })
    shop
      .call('delete', { path: `/orders/${id}`, method: 'DELETE', loading: true })
      .then(({ owner }) => owner === shop.user && orders.actions.mutate(removeRow), ignore)
  }),
  'delete a row on its own page'(shop, number) {
    const ids = shop.server.ordersOf(shop.user)
    const path = `/orders/${ids[number % ids.length]}`
    shop.call('delete', { path, method: 'DELETE', cache: { invalidate: ['/orders', '/inbox'] } })
  },
  'send a burst in the background'(shop, number) {
    const options = { method: 'POST', data: {}, auth: 'quiet', background: true, toast: false }
    for (let count = 0; count <= number; count++) shop.call('track', { path: '/track', ...options })
  },
  'add a row on the server': (shop) => shop.user !== GUEST && shop.server.addOrder(shop.user),
  'delete a row on the server'(shop, number) {
    const ids = shop.server.ordersOf(shop.user)
    shop.server.removeOrder(shop.user, ids[number % ids.length])
  },

  'tap twice'(shop, number) {
    let isWaiting = true
    const options = { path: '/orders', method: 'POST', dedupe: true, loading: true }
    const stopWaiting = () => (isWaiting = false)
    const tap = (data) => shop.call('order', { ...options, data }).then(stopWaiting, stopWaiting)
    tapTwice(number, tap, () => isWaiting)
  },
  'tap twice through a view': onPage((shop, { checkout }, number) => {
    const { page } = shop
    const isWaiting = ({ cart }) => !page.isClosed && checkout.state().loading && page.cart === cart
    function tap(order) {
      page.cart = order.cart
      checkout.actions.run({ ...order })
    }
    tapTwice(number, tap, isWaiting)
  }),
  'read the profile'(shop, number) {
    const { user } = shop
    const onUpdate = ({ data }) => shop.checks.ownedByUser(data.data.owner, 'onUpdate')
    const options = { path: '/me', toast: number % 2 === 0, cache: { onUpdate } }
    const call = shop.call('profile', { ...options, latest: number % 3 === 0 && 'profile' })
    call.then(
      ({ owner }) => owner === user || shop.report(`${user} got ${owner}'s profile`),
      ignore,
    )
    if (number === 7) setTimeout(call.abort, 100)
  },
  chat(shop) {
    const onEvent = ({ data }) => shop.checks.ownedByUser(JSON.parse(data).owner, 'a chat event')
    const start = ({ path, ...options }) => stream(shop.app.api, path, options)
    shop.call('chat', { path: '/chat', method: 'POST', data: {}, onEvent }, undefined, start)
  },
  'open the socket'(shop) {
    shop.socket?.close()
    shop.socket = shop.app.connect('/news', {
      reconnect: { delay: () => 700 },
      onMessage: ({ owner }) => shop.checks.ownedByUser(owner, "a socket's message"),
    })
  },
}

/** How often a step is drawn, where that is not 1. */
export const WEIGHTS = {
  'log in': 3,
  'expire the token': 3,
  'regain the network': 3,
  'return to the app': 3,
  'show the page': 3,
  'open the page': 3,
  scroll: 7,
  'pull down': 2,
  'delete a row': 2,
  'add a row on the server': 2,
  'delete a row on the server': 2,
  'tap twice': 2,
  'tap twice through a view': 2,
  'read the profile': 3,
}
