const { until } = require('./until')

const tapOn = (id) => ({ currentTarget: { dataset: { id } } })

/** What a user does in the native demo. Each step resolves to what the page then shows. */
function createTour({ app, wx, server }) {
  const page = () => app.pages.at(-1)

  async function openShop() {
    const { data } = app.open('pages/shop/index')
    await until(() => data.me || data.error)
    return data.error || `Hello, ${data.me.name}. ${data.teas.length} teas on the shelf.`
  }

  async function order(teaId) {
    await page().order(tapOn(teaId))
    return wx.toasts.at(-1)
  }

  return {
    'Open the shop: three requests wait for one login': openShop,

    'Open it again: the cache answers'() {
      app.back()
      return openShop()
    },

    'Order a tea: the cached orders are dropped and loaded again': () => order(1),

    'Order a sold-out tea: the error reaches the user': () => order(3),

    async 'Cancel a slow request through its native task'() {
      const report = app.open('pages/network/index').startReport()
      await until(() => server.log.at(-1).url === '/report')
      page().cancelReport()
      await report
      return page().data.report
    },

    async 'Let the token expire: one new login, and each request is sent again'() {
      await page().expireToken()
      return page().data.member
    },

    async 'Call a flaky route: retry backs off until it answers'() {
      await page().checkDelivery()
      return page().data.delivery
    },

    async 'Upload a photo'() {
      const { data } = app.open('pages/files/index')
      page().choosePhoto()
      await until(() => data.uploaded !== 'Uploading…')
      return `${data.percent}%. ${data.uploaded}`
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
      const [{ answer, error }] = chat.data.turns
      return error ?? `in ${pieces} pieces: ${answer}`
    },
  }
}

module.exports = { createTour }
