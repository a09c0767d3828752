/* global Page */
const { withRequests } = require('prequest-mini/page')
const { api } = require('../utils/api')

Page(
  withRequests(
    {
      messages: {
        service: (_, { pageNo, pageSize }) =>
          api.get('/messages', { params: { pageNo, pageSize } }),
        paging: { pageSize: 20, key: 'id' },
      },
    },
    {
      onReachBottom() {
        this.requests.messages.loadMore()
      },
    },
  ),
)
