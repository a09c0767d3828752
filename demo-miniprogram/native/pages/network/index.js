const { createAbortController } = require('prequest-mini')
const { api } = require('../../api/client')
const { explain } = require('../../api/explain')

Page({
  data: { reporting: false, report: '', member: '', delivery: '' },

  onLoad() {
    this.visit = createAbortController()
    // These calls skip the cache, and end when the user leaves the page.
    this.api = api.extend({ cache: false, signal: this.visit.signal })
  },

  onUnload() {
    this.visit.abort()
  },

  async startReport() {
    this.setData({ reporting: true, report: 'Adding up the year…' })
    try {
      const { data } = await this.api.get('/report', {
        getNativeRequestInstance: (task) => (this.reportTask = task),
      })
      this.setData({ report: `You spent ¥${data.spent} on tea.` })
    } catch (error) {
      this.setData({ report: explain(error) })
    } finally {
      this.setData({ reporting: false })
    }
  },

  cancelReport() {
    this.reportTask?.then((instance) => instance.abort())
  },

  // Both reads are refused with 401. `auth` logs in once and sends each again.
  async expireToken() {
    this.setData({ member: 'Loading…' })
    try {
      await this.api.post('/tokens/expire')
      const [me, master] = await Promise.all([
        this.api.get('/me'),
        this.api.get('/users/:id', { pathParams: { id: 8 } }),
      ])
      this.setData({ member: `Loaded ${me.data.name} and ${master.data.name}.` })
    } catch (error) {
      this.setData({ member: explain(error) })
    }
  },

  // Two calls in three fail with 503. `retry` hides them.
  async checkDelivery() {
    this.setData({ delivery: 'Calling the courier…' })
    try {
      const { data } = await this.api.get('/delivery')
      this.setData({ delivery: `Your tea arrives in ${data.minutes} minutes.` })
    } catch (error) {
      this.setData({ delivery: explain(error) })
    }
  },
})
