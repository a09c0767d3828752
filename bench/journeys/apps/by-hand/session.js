/* global wx */
const { send } = require('./send')

let session = wx.getStorageSync('session')
let renewal

async function login() {
  const { code } = await new Promise((success, reject) => {
    wx.login({ success, fail: ({ errMsg }) => reject({ message: errMsg, isTransient: true }) })
  })
  return send({ method: 'POST', path: '/login', data: { code } })
}

function refresh({ refreshToken }) {
  return send({ method: 'POST', path: '/refresh', data: { refreshToken } }).catch((error) => {
    if (error.isTransient) throw error
    return login()
  })
}

async function renew() {
  const { token, refreshToken, expiresIn } = await (session ? refresh(session) : login())
  session = { token, refreshToken, expiresAt: Date.now() + expiresIn * 1000 }
  wx.setStorageSync('session', session)
  return token
}

/** Resolves to a token that has not expired, and is not the `rejected` one. */
async function getToken(rejected) {
  if (session && session.expiresAt > Date.now() && session.token !== rejected) return session.token
  return (renewal ??= renew().finally(() => (renewal = undefined)))
}

module.exports = { getToken }
