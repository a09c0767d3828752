/* global Page */
const api = require('../api')
const { show } = require('../show')

Page({
  onLoad() {
    show(this, 'goods', () => api.getPublic('/goods'))
  },
})
