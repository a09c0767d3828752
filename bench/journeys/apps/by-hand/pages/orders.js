/* global Page, wx */
const api = require('../api')
const { createList } = require('../list')
const { prefetchOrder, takeEdit } = require('../orders')

Page({
  onLoad() {
    const get = (params) => api.getOrStored('/orders', params)
    this.list = createList(this, 'orders', get, { preload: true })
    this.list.reload()
  },
  onShow() {
    if (takeEdit()) this.list.reload()
  },
  onReachBottom() {
    this.list.loadMore()
  },
  open({ currentTarget }) {
    const { id } = currentTarget.dataset
    prefetchOrder(id)
    wx.navigateTo({ url: `/pages/order/index?id=${id}` })
  },
})
