// What the user does, the same for every app. Each `run` resolves to how long the user waited.
// A wait ends only when the page in front has exactly what the server has.
import assert from 'node:assert'
import { isDeepStrictEqual } from 'node:util'

const PAGE_SIZE = 20
const READING = 2000
const HOUR = 3600000

const urlOf = (page) => `/pages/${page}/index`

// Every app keeps `{ data, error }` in its page's data, under the name of the request.
const shows = (phone, name, expected) => () =>
  isDeepStrictEqual(phone.page?.data[name]?.data, expected)

const showsPages = (phone, name, rows, count) => () =>
  isDeepStrictEqual(phone.page?.data[name]?.data?.list, rows.slice(0, count * PAGE_SIZE))

const isOn = (phone, page) => () => `/${phone.page?.route}` === urlOf(page)

/** Waits for a step on the way to the part that is timed. */
async function reach(phone, step, isDone) {
  assert((await phone.timeUntil(isDone)) !== 'never', `it never got to ${step}`)
}

async function read(phone, step, isDone) {
  await reach(phone, step, isDone)
  await phone.wait(READING)
}

function launchList(phone, server, name) {
  phone.launch(urlOf(name))
  return read(phone, 'the list', showsPages(phone, name, server[name], 1))
}

/** Returns the condition that the order's own page shows it. */
function tapOrder(phone, order) {
  phone.page.open({ currentTarget: { dataset: { id: order.id } } })
  return shows(phone, 'order', order)
}

function timeNextPage(phone, server, name) {
  phone.page.onReachBottom()
  return phone.timeUntil(showsPages(phone, name, server[name], 2))
}

async function timeOfflineLaunch(phone, server) {
  phone.close()
  phone.setOnline(false)
  await phone.wait(24 * HOUR)
  phone.launch(urlOf('orders'))
  await reach(phone, 'the page', isOn(phone, 'orders'))
  return phone.timeUntil(showsPages(phone, 'orders', server.orders, 1))
}

async function openProfile(phone, server, deadConnections) {
  await launchList(phone, server, 'orders')
  phone.killConnections(deadConnections)
  phone.navigateTo(urlOf('profile'))
  await reach(phone, 'the page', isOn(phone, 'profile'))
}

export const JOURNEYS = {
  login: {
    title: 'Cold launch with a silent login',
    from: 'the launch',
    run(phone, server) {
      phone.launch(urlOf('orders'))
      return phone.timeUntil(showsPages(phone, 'orders', server.orders, 1))
    },
  },
  public: {
    title: 'Cold launch, public data',
    from: 'the launch',
    run(phone, server) {
      phone.launch(urlOf('goods'))
      return phone.timeUntil(shows(phone, 'goods', server.goods))
    },
  },
  expired: {
    title: 'A token that has expired',
    from: 'the tap',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      await phone.wait(3 * HOUR)
      return phone.timeUntil(tapOrder(phone, server.orders[6]))
    },
  },
  detail: {
    title: 'A detail page',
    from: 'the tap',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      return phone.timeUntil(tapOrder(phone, server.orders[6]))
    },
  },
  back: {
    title: 'Back to a list of 5 pages, after an edit',
    from: '`onShow`',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      for (let count = 2; count <= 5; count++) {
        phone.page.onReachBottom()
        await read(phone, `page ${count}`, showsPages(phone, 'orders', server.orders, count))
      }
      // When a row of the last page moves to the top, every page changes.
      await read(phone, 'the order', tapOrder(phone, server.orders[90]))
      phone.page.save('No sugar')
      await reach(phone, 'the list again', isOn(phone, 'orders'))
      assert(server.orders[0].note === 'No sugar', 'the edit did not arrive')
      return phone.timeUntil(showsPages(phone, 'orders', server.orders, 5))
    },
  },
  offline: {
    title: 'A launch offline, a day later',
    from: '`onLoad`',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      return timeOfflineLaunch(phone, server)
    },
  },
  renewed: {
    title: 'The same, after a renewal',
    from: '`onLoad`',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      await phone.wait(3 * HOUR)
      const before = server.paths.length
      await read(phone, 'the order', tapOrder(phone, server.orders[6]))
      assert(server.tokenCount() === 2, 'the token was not renewed once')
      assert(!server.paths.includes('/orders', before), 'the list loaded with the new token')
      return timeOfflineLaunch(phone, server)
    },
  },
  reconnect: {
    title: 'The network is back after 90 s',
    from: 'its return',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      phone.setOnline(false)
      const showsOrder = tapOrder(phone, server.orders[6])
      await phone.wait(90000)
      assert(phone.page.data.order.error, 'the page shows no error')
      phone.setOnline(true)
      return phone.timeUntil(showsOrder)
    },
  },
  busy: {
    title: 'A tap behind 30 background calls',
    from: 'the tap',
    async run(phone, server) {
      await openProfile(phone, server, 0)
      await read(phone, 'the profile', shows(phone, 'me', server.me))
      phone.page.fetchCoupons(30)
      // The tap is an event of its own, so the calls have gone as far as they can.
      await phone.wait(0)
      phone.page.showPoints()
      const time = await phone.timeUntil(shows(phone, 'points', server.points))
      const coupons = () => new Set(server.paths.filter((path) => path.startsWith('/coupons/')))
      await reach(phone, 'the last background call', () => coupons().size === 30)
      return time
    },
  },
  preload: {
    title: 'The next page, with `preload`',
    from: 'the scroll',
    async run(phone, server) {
      await launchList(phone, server, 'orders')
      return timeNextPage(phone, server, 'orders')
    },
  },
  next: {
    title: 'The next page, with a key, no total and no `preload`',
    from: 'the scroll',
    async run(phone, server) {
      await launchList(phone, server, 'messages')
      return timeNextPage(phone, server, 'messages')
    },
  },
  dead: {
    title: 'One dead connection',
    from: '`onLoad`',
    async run(phone, server) {
      await openProfile(phone, server, 1)
      return phone.timeUntil(shows(phone, 'me', server.me))
    },
  },
  allDead: {
    title: 'All connections dead, until the error',
    from: '`onLoad`',
    async run(phone, server) {
      await openProfile(phone, server, Infinity)
      return phone.timeUntil(() => /timeout/i.test(JSON.stringify(phone.page.data.me?.error)))
    },
  },
}
