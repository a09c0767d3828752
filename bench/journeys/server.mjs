// The shop that every app talks to. A token lasts two hours, and a refresh token works once.
const TOKEN_SECONDS = 7200

const rowsOf = (count, kind) =>
  Array.from({ length: count }, (_, index) => ({ id: index + 1, note: `${kind} ${index + 1}` }))

const ok = (data) => ({ statusCode: 200, body: { code: 0, data } })
const refuse = (statusCode, message) => ({ statusCode, body: { code: statusCode, message } })

function pageOf(rows, query) {
  const size = Number(query.get('pageSize'))
  const start = (Number(query.get('pageNo')) - 1) * size
  return rows.slice(start, start + size)
}

export function createServer() {
  const expiryOfToken = new Map()
  const refreshTokens = new Set()
  const server = {
    goods: rowsOf(10, 'tea'),
    orders: rowsOf(200, 'order'),
    messages: rowsOf(200, 'message'),
    me: { name: 'Mei' },
    points: { balance: 120 },
    /** The path of each request that has arrived. */
    paths: [],
    tokenCount: () => expiryOfToken.size,
    answer,
  }

  function issueToken(now) {
    const token = `token-${expiryOfToken.size}`
    const refreshToken = `refresh-${expiryOfToken.size}`
    expiryOfToken.set(token, now + TOKEN_SECONDS * 1000)
    refreshTokens.add(refreshToken)
    return ok({ token, refreshToken, expiresIn: TOKEN_SECONDS })
  }

  /** An edited order moves to the top, so an app cannot just patch its row. */
  function editOrder(order, { note }) {
    const edited = { ...order, note }
    server.orders = [edited, ...server.orders.filter((other) => other !== order)]
    return ok(edited)
  }

  function answer({ method, url, headers, body }, now) {
    const { pathname, searchParams } = new URL(url)
    const route = `${method} ${pathname.replace(/\d+$/, ':id')}`
    const id = Number(pathname.split('/').pop())
    server.paths.push(pathname)

    if (route === 'GET /goods') return ok(server.goods)
    if (route === 'POST /login') return body.code ? issueToken(now) : refuse(400, 'No code')
    if (route === 'POST /refresh')
      return refreshTokens.delete(body.refreshToken) ? issueToken(now) : refuse(401, 'Log in')

    const token = headers.get('authorization')?.replace('Bearer ', '')
    if (!(expiryOfToken.get(token) > now)) return refuse(401, 'Log in')

    const order = server.orders.find((candidate) => candidate.id === id)
    if (route === 'GET /orders')
      return ok({ list: pageOf(server.orders, searchParams), total: server.orders.length })
    if (route === 'GET /orders/:id' && order) return ok(order)
    if (route === 'PUT /orders/:id' && order) return editOrder(order, body)
    if (route === 'GET /messages') return ok({ list: pageOf(server.messages, searchParams) })
    if (route === 'GET /me') return ok(server.me)
    if (route === 'GET /points') return ok(server.points)
    if (route === 'GET /coupons/:id') return ok({ id })
    return refuse(404, 'Not found')
  }

  return server
}
