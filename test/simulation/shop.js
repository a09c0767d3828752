// One visit's world: the server, the network, the phone with its app, and who is using it.
import { createHost } from 'prequest-mini/testing'
import { createApp } from './app'
import { createChecks } from './checks'
import { createNetwork } from './network'
import { openPage } from './page'
import { createServer, GUEST, ownerOf } from './server'

const STORAGE_KEYS = ['token', 'cache', 'cookies']

export function createShop(setUp) {
  const startedAt = Date.now()
  let userCount = 0
  let callCount = 0
  /** A quiet call ended the session, so a later call of that session may open the login page. */
  let isLoginPageDue = false

  const shop = {
    setUp,
    timeline: [],
    problems: [],
    log: (text) => shop.timeline.push(`${String(Date.now() - startedAt).padStart(6)} ${text}`),
    report(problem) {
      shop.log(`!! ${problem}`)
      shop.problems.push(problem)
    },

    /** Whose data the app may have now. Under a silent login, that is the phone's account. */
    user: GUEST,
    /** What became of each call of this launch, by its name. */
    calls: new Map(),
    /** What must be the present user's alone. */
    storedText() {
      const keys = STORAGE_KEYS.filter((key) => key !== 'cache' || setUp.clearsCache)
      return JSON.stringify(keys.map((key) => shop.host.getStorageSync(key)))
    },

    /** Makes a call and keeps its outcome. A tracing header names it, since no key includes that. */
    call(purpose, options, page, send = shop.app.api) {
      const name = `${purpose} ${++callCount}`
      const record = { purpose, options, page }
      shop.calls.set(name, record)
      const call = send({ ...options, headers: { ...options.headers, 'x-request-id': name } })
      call.then(
        () => (record.isSettled = true),
        (error) => {
          Object.assign(record, { isSettled: true, error })
          shop.log(`  ${name} rejects with ${error.code ?? error}`)
        },
      )
      return call
    },

    logIn() {
      shop.user = `user${++userCount}`
      shop.app.changeUser(shop.server.issueTokens(shop.user))
    },
    logOut() {
      shop.user = setUp.hasSilentLogin ? `user${++userCount}` : GUEST
      shop.app.changeUser(undefined)
    },

    /** Starts the app on a new host, which has nothing of the last launch but its storage. */
    launch() {
      const lastHost = shop.host
      shop.host = createHost('wx', { socketServer: serveSocket })
      // Views find the network's events on a global. The bindings' own `wx` has none.
      globalThis.tt = shop.host
      for (const key of STORAGE_KEYS) {
        const stored = lastHost?.getStorageSync(key)
        if (stored) shop.host.setStorageSync(key, stored)
      }
      shop.calls = new Map()
      shop.network = createNetwork(shop.server, setUp.hops, {
        log: shop.log,
        onSend: shop.checks.request,
      })
      shop.app = createApp(shop.host, shop.network.request, setUp, {
        account: () => shop.user,
        onLoginRequired,
      })
      shop.app.session.onChange((tokens) => {
        if (tokens) shop.checks.ownedByUser(ownerOf(tokens.access), 'onChange')
        else if (!setUp.hasSilentLogin) shop.user = GUEST
        isLoginPageDue = !tokens && shop.server.mayEndSession
      })
      shop.socket = undefined
      shop.openPage()
    },
    openPage() {
      shop.page = openPage(shop)
    },
  }

  function onLoginRequired() {
    shop.log('  the login page opens')
    if (shop.user !== GUEST && !shop.server.mayEndSession && !isLoginPageDue)
      shop.report(`${shop.user} was logged out for no reason`)
  }

  /** Greets a user, and then sends news twice a second. */
  function serveSocket(socket, { headers: { token } }) {
    if (token) shop.checks.ownedByUser(ownerOf(token), "a socket's handshake")
    if (!shop.server.accepts(token)) return socket.close(4401)
    const send = () => socket.send(JSON.stringify({ owner: ownerOf(token) }))
    const timer = setInterval(send, 500)
    socket.on('close', () => clearInterval(timer))
    send()
  }

  shop.checks = createChecks(shop)
  shop.server = createServer(setUp, shop)
  if (setUp.hasSilentLogin) shop.user = `user${++userCount}`
  return shop
}
