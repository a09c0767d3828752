const {
  auth,
  cache,
  create,
  createDownload,
  createUpload,
  hostStore,
  retry,
} = require('prequest-mini')
const { baseURL } = require('./config')

/** Runs once however many requests are waiting, and again when the token expires. */
async function login(client) {
  const { code } = await wx.login()
  const { data } = await client.post('/login', { data: { code } })
  return data.token
}

const api = create(wx.request, { baseURL, timeout: 15000 })
const cached = cache({ ttl: 60000 })

api.use(cached)
api.use(auth({ login, store: hostStore(wx, 'token') }))
api.use(retry())

const upload = createUpload(api, wx.uploadFile)
const download = createDownload(api, wx.downloadFile)

module.exports = { api, cached, upload, download }
