/* global Page */
const api = require('../api')
const { inBackground } = require('../background')
const { show } = require('../show')

Page({
  onLoad() {
    show(this, 'me', () => api.get('/me'))
  },
  fetchCoupons(count) {
    for (let id = 1; id <= count; id++) inBackground(() => api.get(`/coupons/${id}`))
  },
  showPoints() {
    show(this, 'points', () => api.get('/points'))
  },
})
