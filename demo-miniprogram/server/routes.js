const { setTimeout: sleep } = require('node:timers/promises')
const { advise, teas, users } = require('./catalog')
const { Refusal, readForm, readJson } = require('./messages')

function find(list, id, noun) {
  const item = list.find((candidate) => String(candidate.id) === String(id))
  if (!item) throw new Refusal(404, `There is no ${noun} ${id}.`)
  return item
}

function positive(query, name, fallback) {
  const value = Number(query.get(name) ?? fallback)
  if (Number.isInteger(value) && value > 0) return value
  throw new Refusal(400, `"${name}" must be a positive integer.`)
}

/** A route returns its JSON body, or writes to `response` itself and returns nothing. */
function createRoutes({ sessions, delays }) {
  const orders = [{ id: 1, tea: teas[3].name, price: teas[3].price }]
  let deliveryChecks = 0

  return {
    async 'POST /login'({ request }) {
      // A real server trades the code for the user's identity with WeChat, Alipay or Douyin.
      const { code } = await readJson(request)
      if (!code) throw new Refusal(400, 'Send the login code as { "code": "…" }.')
      return { token: sessions.open() }
    },

    'POST /tokens/expire'() {
      sessions.expireAll()
      return { expired: true }
    },

    'GET /me': () => users[0],

    'GET /users/:id': ({ params }) => find(users, params.id, 'user'),

    'GET /teas'({ query }) {
      const page = positive(query, 'page', 1)
      const size = positive(query, 'size', 4)
      const items = teas.slice((page - 1) * size, page * size)
      return { items, page, hasMore: page * size < teas.length }
    },

    'GET /orders': () => orders,

    async 'POST /orders'({ request }) {
      const tea = find(teas, (await readJson(request)).teaId, 'tea')
      if (tea.soldOut) throw new Refusal(409, `${tea.name} is sold out until spring.`)
      orders.push({ id: orders.length + 1, tea: tea.name, price: tea.price })
      return orders.at(-1)
    },

    async 'GET /report'({ query, signal }) {
      await sleep(positive(query, 'delay', delays.report), undefined, { signal })
      return { orders: orders.length, spent: orders.reduce((sum, { price }) => sum + price, 0) }
    },

    'GET /delivery'() {
      if (++deliveryChecks % 3 !== 0) throw new Refusal(503, 'The courier is not answering.')
      return { courier: 'Bicycle', minutes: 12 }
    },

    async 'POST /photos'({ request }) {
      const form = await readForm(request)
      const photo = form.get('photo')
      if (!photo?.size) throw new Refusal(400, 'Send a file in the field "photo".')
      return { album: form.get('album') ?? 'default', bytes: photo.size }
    },

    'GET /menu.csv'({ response }) {
      const csv = teas.map(({ name, hanzi, price }) => `${name},${hanzi},${price}\n`).join('')
      response.setHeader('content-type', 'text/csv; charset=utf-8')
      response.end(csv)
    },

    async 'POST /chat'({ request, response, signal }) {
      const { question } = await readJson(request)
      if (typeof question !== 'string') throw new Refusal(400, 'Send { "question": "…" }.')
      response.writeHead(200, { 'content-type': 'text/event-stream', 'cache-control': 'no-store' })
      for (const text of advise(question).split(/(?= )/)) {
        response.write(`data: ${JSON.stringify({ text })}\n\n`)
        await sleep(delays.word, undefined, { signal })
      }
      response.end()
    },
  }
}

module.exports = { createRoutes }
