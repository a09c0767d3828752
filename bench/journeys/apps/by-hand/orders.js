// What the list and the page of one order share.
const api = require('./api')

let prefetched
let hasEdit = false

module.exports = {
  prefetchOrder(id) {
    prefetched = { id: String(id), order: api.get(`/orders/${id}`) }
    prefetched.order.catch(() => {})
  },
  getOrder(id) {
    const order = prefetched?.id === id ? prefetched.order : api.get(`/orders/${id}`)
    prefetched = undefined
    return order
  },
  async saveOrder(id, note) {
    await api.put(`/orders/${id}`, { note })
    hasEdit = true
  },
  /** Whether an order was edited since the last time that this was asked. */
  takeEdit() {
    const hadEdit = hasEdit
    hasEdit = false
    return hadEdit
  },
}
