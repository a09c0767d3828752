// A shop's server. Every body names its `owner` and the time `at` which it was made, and every
// token starts with its user's name, so that a check can tell whose data it sees, and how old.

export const GUEST = 'guest'
export const ownerOf = (token) => token.split('-')[0]

const FIRST_ORDERS = [9, 8, 7, 6, 5, 4, 3, 2, 1]

export function createServer({ rejectsByStatus, replacesRefreshToken, tokenLifetime }, { report }) {
  const accessTokens = new Set()
  const refreshTokens = new Set()
  const usedRefreshTokens = new Set()
  const orderLists = new Map()
  const paidCarts = new Set()
  let lastId = FIRST_ORDERS[0]

  const ok = (data, header) => ({ statusCode: 200, body: { code: 0, data }, header })
  const unauthorized = () => ({ statusCode: rejectsByStatus ? 401 : 200, body: { code: 401 } })

  /** A new access token comes with a cookie, and the two must then be sent together. */
  function grant(tokens) {
    server.mayEndSession = false
    return ok(tokens, { 'Set-Cookie': `sid=${tokens.access}; Max-Age=86400; Path=/` })
  }

  function refresh({ refresh: token }) {
    if (usedRefreshTokens.has(token)) report(`the refresh token ${token} was used twice`)
    if (!refreshTokens.has(token)) {
      server.mayEndSession = true
      return unauthorized()
    }
    const tokens = server.issueTokens(ownerOf(token))
    if (!replacesRefreshToken) return grant({ ...tokens, refresh: undefined })
    refreshTokens.delete(token)
    usedRefreshTokens.add(token)
    return grant(tokens)
  }

  function pay(owner, { cart, isSoldOut }) {
    if (isSoldOut) return { statusCode: 200, body: { code: 7, msg: `cart ${cart} is sold out` } }
    if (paidCarts.has(`${owner} ${cart}`)) report(`cart ${cart} was ordered twice`)
    paidCarts.add(`${owner} ${cart}`)
    server.addOrder(owner)
    return ok({ owner })
  }

  function pageOfOrders(owner, query, loadedSince) {
    const [pageNo, pageSize] = ['pageNo', 'pageSize'].map((name) => Number(query.get(name)))
    const ids = server.ordersOf(owner)
    const list = ids.slice((pageNo - 1) * pageSize, pageNo * pageSize)
    const toRow = (id) => ({ id, owner, at: Date.now(), loadedSince })
    return ok({ owner, total: ids.length, list: list.map(toRow) })
  }

  const server = {
    /** Whether the server has given the app a reason to log the user out. */
    mayEndSession: false,

    issueTokens(user) {
      const tokens = { access: `${user}-a${++lastId}`, refresh: `${user}-r${lastId}` }
      if (tokenLifetime) tokens.expiresAt = Date.now() + tokenLifetime
      accessTokens.add(tokens.access)
      refreshTokens.add(tokens.refresh)
      return tokens
    },
    accepts: (token) => accessTokens.has(token),
    expireTokens() {
      accessTokens.clear()
      // If this hits a token that is brand new, the app rightly gives up.
      server.mayEndSession = true
    },
    revokeTokens() {
      server.expireTokens()
      refreshTokens.clear()
    },
    /** The app was closed, perhaps before it could save its new refresh token. */
    forgetUsedTokens: () => usedRefreshTokens.clear(),

    /** The ids of a user's orders, newest first. */
    ordersOf(user) {
      if (!orderLists.has(user)) orderLists.set(user, [...FIRST_ORDERS])
      return orderLists.get(user)
    },
    /** When rows were added and removed. */
    changeTimes: { added: [], removed: [] },
    addOrder(user) {
      server.changeTimes.added.push(Date.now())
      server.ordersOf(user).unshift(++lastId)
    },
    removeOrder(user, id) {
      server.changeTimes.removed.push(Date.now())
      orderLists.set(
        user,
        server.ordersOf(user).filter((other) => other !== id),
      )
    },

    handle({ method, path, query, token, cookie, body, loadedSince }) {
      if (path === '/login') return grant(server.issueTokens(body.code))
      if (path === '/refresh') return refresh(body)

      const isPublic = path === '/home'
      const hasOldCookie = cookie && cookie !== `sid=${token}`
      if (token ? !server.accepts(token) || hasOldCookie : !isPublic) return unauthorized()
      const owner = token ? ownerOf(token) : GUEST
      if (path === '/orders')
        return method === 'GET' ? pageOfOrders(owner, query, loadedSince) : pay(owner, body)
      if (method === 'DELETE') server.removeOrder(owner, Number(path.split('/').pop()))
      const data = { owner, at: Date.now() }
      return path === '/chat' ? { statusCode: 200, events: [data, data, data] } : ok(data)
    },
  }
  return server
}
