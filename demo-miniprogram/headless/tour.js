const { until } = require('./until')

const tapOn = (dataset) => ({ currentTarget: { dataset } })

/** What a user does in the native demo. Each step resolves to what the page then shows. */
function createTour({ app, wx, server }) {
  const page = () => app.pages.at(-1)
  const arriveAt = (name) => until(() => page().route === `pages/${name}/index`)

  /** Resolves to the data of one of the page's requests, once it has some and is idle. */
  function loaded(name) {
    return until(() => {
      const { data, loading, loadingMore, refreshing } = page().data[name]
      return !loading && !loadingMore && !refreshing && data
    })
  }

  async function shelf() {
    const { list, total } = await loaded('teas')
    return `${list.length} of ${total} teas on the shelf.`
  }

  async function toastAfter(act) {
    const before = wx.toasts.length
    act()
    return `Toast: ${await until(() => wx.toasts[before])}`
  }

  function logIn(password) {
    page().edit({ ...tapOn({ field: 'password' }), detail: { value: password } })
    page().submit()
  }

  async function orderStatus(status) {
    const { data } = page()
    await until(() => data.connection === 'open' && data.order.data?.status === status)
    return `${data.order.data.tea}: ${status}`
  }

  /** Ends the order's connection, and moves the order on while the page cannot hear of it. */
  async function disturb(path, nextStatus) {
    const before = server.log.length
    page().disturb(tapOn({ path }))
    await until(() => server.log.slice(before).some(({ method }) => method === 'WS'))
    server.advanceOrder()
    return orderStatus(nextStatus)
  }

  return {
    'Open the shop as a guest'() {
      app.open('pages/shop/index')
      return shelf()
    },

    'Scroll to the bottom: the next page joins the list'() {
      page().onReachBottom()
      return shelf()
    },

    'Open the shop again: the cache answers'() {
      app.back()
      app.open('pages/shop/index')
      return shelf()
    },

    'Pull down: the list is loaded afresh'() {
      page().onPullDownRefresh()
      return shelf()
    },

    async 'Order as a guest'() {
      page().order(tapOn({ id: 1 }))
      await arriveAt('login')
      return 'The login page opens.'
    },

    'Mistype the password: a business error inside a 200': () => toastAfter(() => logIn('coffee')),

    async 'Log in'() {
      // A user reads the toast first. Until it has gone, `feedback` shows no spinner.
      await until(() => !wx.control.screen().toast)
      logIn('oolong')
      await arriveAt('shop')
      const { me, orders } = await loaded('member')
      return `Hello, ${me.name}. Orders: ${orders.length}`
    },

    async 'Order a sold-out tea: a spinner, then the server’s message'() {
      const toast = await toastAfter(() => page().order(tapOn({ id: 3 })))
      return `Spinner: ${wx.control.shown.findLast(({ kind }) => kind === 'loading').text}. ${toast}`
    },

    async 'Order a tea: its status arrives over a socket'() {
      page().order(tapOn({ id: 1 }))
      await arriveAt('order')
      await orderStatus('Paid')
      server.advanceOrder()
      return orderStatus('Being packed')
    },

    'Drop the connection: the socket comes back': () => disturb('/sockets/drop', 'On its way'),

    'Expire the socket’s token: one refresh, and it comes back': () =>
      disturb('/tokens/expire', 'Delivered'),

    async 'Go back to the shop: the socket closes'() {
      app.back()
      await until(() => page().data.member.data.orders.length === 2)
      await until(() => server.log.some(({ status }) => status === 'closed'))
      return `Orders: ${page().data.member.data.orders.length}`
    },

    async 'Cancel a slow request through its native task'() {
      app.open('pages/network/index').startReport()
      await until(() => server.log.at(-1).url === '/report')
      await page().cancelReport()
      await until(() => page().data.cancelled && !page().data.report.loading)
      return 'Cancelled.'
    },

    async 'Expire the token under two requests: one refresh, and each is sent again'() {
      page().expireToken()
      const [me, master] = await loaded('people')
      return `Loaded ${me.name} and ${master.name}.`
    },

    async 'Call a flaky route: retry backs off until it answers'() {
      page().checkDelivery()
      return `Your tea arrives in ${(await loaded('delivery')).minutes} minutes.`
    },

    async 'Upload a photo'() {
      const { data } = app.open('pages/files/index')
      page().choosePhoto()
      const { album } = await loaded('photo')
      return `${data.percent}%. Saved ${data.kilobytes} KB to ${album}.`
    },

    async 'Ask a question: the answer streams in as server-sent events'() {
      const chat = app.open('pages/chat/index')
      const { setData } = chat
      let pieces = 0
      chat.setData = (changes, done) => {
        if ('turns[0].answer' in changes) pieces++
        setData(changes, done)
      }
      await chat.ask()
      return `in ${pieces} pieces: ${chat.data.turns[0].answer}`
    },

    async 'Log out'() {
      while (app.pages.length > 1) app.back()
      await until(() => page().data.member.data && server.log.at(-1).status)
      await page().logOut()
      await until(() => !page().data.member.data)
      return 'You are browsing as a guest'
    },
  }
}

module.exports = { createTour }
