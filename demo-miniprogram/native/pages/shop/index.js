const { api, cached } = require('../../api/client')
const { explain } = require('../../api/explain')

Page({
  data: { me: null, orders: [], teas: [], page: 0, hasMore: false, loadingMore: false, error: '' },

  onLoad() {
    return this.load()
  },

  // None of the three has a token yet. They wait for one login, then go out together.
  async load() {
    this.setData({ error: '' })
    try {
      const [me, orders, teas] = await Promise.all([
        api.get('/me'),
        api.get('/orders'),
        api.get('/teas', { params: { page: 1 } }),
      ])
      const { items, page, hasMore } = teas.data
      this.setData({ me: me.data, orders: orders.data, teas: items, page, hasMore })
    } catch (error) {
      this.setData({ error: explain(error) })
    }
  },

  async loadMore() {
    if (this.data.loadingMore) return
    this.setData({ loadingMore: true, error: '' })
    try {
      const { data } = await api.get('/teas', { params: { page: this.data.page + 1 } })
      const { items, page, hasMore } = data
      this.setData({ teas: [...this.data.teas, ...items], page, hasMore })
    } catch (error) {
      this.setData({ error: explain(error) })
    } finally {
      this.setData({ loadingMore: false })
    }
  },

  async order(event) {
    try {
      const teaId = event.currentTarget.dataset.id
      const { data: order } = await api.post('/orders', { data: { teaId } })
      wx.showToast({ title: `Ordered ${order.tea}`, icon: 'none' })
      cached.invalidate('/orders')
      const { data: orders } = await api.get('/orders')
      this.setData({ orders })
    } catch (error) {
      wx.showToast({ title: explain(error), icon: 'none' })
    }
  },
})
