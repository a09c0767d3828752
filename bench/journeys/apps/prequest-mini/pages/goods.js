/* global Page */
const { withRequests } = require('prequest-mini/page')
const { api } = require('../utils/api')

Page(withRequests({ goods: { service: () => api.get('/goods', { auth: false }) } }))
