/* global Page, wx */
const { getOrder, saveOrder } = require('../orders')
const { show } = require('../show')

Page({
  onLoad({ id }) {
    show(this, 'order', () => getOrder(id))
  },
  async save(note) {
    await saveOrder(this.data.order.data.id, note)
    wx.navigateBack()
  },
})
