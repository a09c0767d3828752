/* global Page */
const api = require('../api')
const { createList } = require('../list')

Page({
  onLoad() {
    this.list = createList(this, 'messages', (params) => api.get('/messages', params))
    this.list.reload()
  },
  onReachBottom() {
    this.list.loadMore()
  },
})
