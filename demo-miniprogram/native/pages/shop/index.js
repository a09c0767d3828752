const { withRequests } = require('prequest-mini/page')
const { api, session } = require('../../api/client')

// Each has its state in the page's data, and its actions in `this.requests`.
const requests = {
  // The teas are the same for everyone. On return, the loaded pages are reloaded in place.
  teas: {
    service: (_, { pageNo, pageSize }) =>
      api.get('/teas', { params: { pageNo, pageSize }, auth: false }),
    paging: { pageSize: 8, key: 'id' },
    refreshOnShow: true,
    keepPages: true,
  },

  // This belongs to the user, so it is dropped when the session ends.
  member: {
    async service() {
      if (!session.peek()) return null
      const [me, orders] = await Promise.all([api.get('/me'), api.get('/orders')])
      return { me, orders }
    },
    refreshOnShow: true,
  },

  purchase: {
    // For a guest, `auth: true` opens the login page and sends nothing.
    service: (teaId) => api.post('/orders', { data: { teaId }, auth: true, loading: 'Ordering' }),
    manual: true,
    onSuccess(order) {
      wx.navigateTo({ url: `/pages/order/index?id=${order.id}` })
    },
  },
}

Page(
  withRequests(requests, {
    onPullDownRefresh() {
      this.requests.teas.pullDown()
    },

    onReachBottom() {
      this.requests.teas.loadMore()
    },

    // For a window so tall that it does not scroll.
    more() {
      this.requests.teas.loadMore()
    },

    retry() {
      this.requests.member.refresh()
      if (this.data.teas.hasMore) this.requests.teas.loadMore()
      else this.requests.teas.refresh()
    },

    order(event) {
      if (!this.data.purchase.loading) this.requests.purchase.run(event.currentTarget.dataset.id)
    },

    async logOut() {
      // The phone forgets the user even if the server cannot be told.
      await api.post('/auth/logout', { toast: false }).catch(() => {})
      await session.logout()
    },
  }),
)
