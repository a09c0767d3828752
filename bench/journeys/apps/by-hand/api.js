/* global wx */
const { RETRIES, send } = require('./send')
const { getToken } = require('./session')

async function sendAsUser(request, retries) {
  const token = await getToken()
  try {
    return await send({ ...request, token }, retries)
  } catch (error) {
    if (error.statusCode !== 401) throw error
    return send({ ...request, token: await getToken(token) }, retries)
  }
}

/** Keeps the last response, and answers with it at the first failure of the network. */
async function getOrStored(path, data) {
  const key = `response ${path} ${JSON.stringify(data)}`
  const stored = wx.getStorageSync(key)
  try {
    const fresh = await sendAsUser({ path, data }, stored ? 0 : RETRIES)
    wx.setStorageSync(key, fresh)
    return fresh
  } catch (error) {
    if (stored && error.isTransient) return stored
    throw error
  }
}

module.exports = {
  get: (path, data) => sendAsUser({ path, data }, RETRIES),
  getOrStored,
  getPublic: (path) => send({ path }, RETRIES),
  put: (path, data) => sendAsUser({ method: 'PUT', path, data }),
}
