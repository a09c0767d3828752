/* global Page */
const { withRequests } = require('prequest-mini/page')
const { api } = require('../utils/api')

Page(
  withRequests(
    {
      me: { service: () => api.get('/me') },
      points: { service: () => api.get('/points'), manual: true },
    },
    {
      fetchCoupons(count) {
        for (let id = 1; id <= count; id++)
          api.get('/coupons/:id', { pathParams: { id }, background: true }).catch(() => {})
      },
      showPoints() {
        this.requests.points.run()
      },
    },
  ),
)
