/* global App */
const { getToken } = require('./session')

App({
  onLaunch() {
    getToken().catch(() => {})
  },
})
