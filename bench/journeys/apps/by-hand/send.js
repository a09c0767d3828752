/* global wx */
const TIMEOUT = 10000
const TOTAL_TIMEOUT = 20000
const RETRIES = 2

function attempt({ path, method, data, token }, timeout) {
  return new Promise((resolve, reject) => {
    wx.request({
      url: `https://api.example.com${path}`,
      method,
      data,
      header: token ? { Authorization: `Bearer ${token}` } : {},
      timeout,
      success({ statusCode, data: body }) {
        if (statusCode === 200 && body.code === 0) resolve(body.data)
        else reject({ message: body.message, statusCode, isTransient: statusCode >= 500 })
      },
      fail: ({ errMsg }) => reject({ message: errMsg, isTransient: true }),
    })
  })
}

/** Sends a request. With `retries`, it tries again within one limit for all the attempts. */
async function send(request, retries = 0) {
  const deadline = Date.now() + TOTAL_TIMEOUT
  for (let count = 0; ; count++) {
    try {
      return await attempt(request, Math.min(TIMEOUT, deadline - Date.now()))
    } catch (error) {
      // A request that timed out has waited long enough.
      const wait = /timeout/.test(error.message) ? 0 : 300 * 2 ** count
      if (!error.isTransient || count === retries || Date.now() + wait >= deadline) throw error
      await new Promise((resolve) => setTimeout(resolve, wait))
    }
  }
}

module.exports = { RETRIES, send }
