// The shop's request layer, written as the manual shows it, with every middleware.
import { auth, cache, cookies, create, dedupe, envelope, feedback, hostStore } from 'prequest-mini'
import { latest, queue, resume, retry, validate } from 'prequest-mini'
import { createSocket } from 'prequest-mini/socket'
import { TOKEN_HOMES } from './token-homes'

export const TTL = 1500
// Low, so that the queue is often full.
export const QUEUE_LIMIT = 5

const MIDDLEWARE = {
  cache: (host, { staleWhileRevalidate, staleIfError }) =>
    cache({ ttl: TTL, staleWhileRevalidate, staleIfError, store: hostStore(host, 'cache') }),
  cookies: (host) => cookies({ store: hostStore(host, 'cookies') }),
  dedupe: () => dedupe(),
  envelope: () => envelope({ success: 0, strict: true }),
  feedback: (host) => feedback(host, { message: toastText }),
  latest: () => latest(),
  queue: () => queue({ limit: QUEUE_LIMIT, backgroundLimit: 3 }),
  resume: (host) => resume(host, { maxWait: 2000 }),
  retry: (_host, { totalTimeout }) =>
    retry({ delay: (retryNumber) => 200 * retryNumber, totalTimeout }),
  validate: () => validate(),
}
export const MIDDLEWARE_NAMES = ['auth', ...Object.keys(MIDDLEWARE)]

/** Each failed call has a text of its own, so that its toasts can be counted. */
export function toastText({ serverMessage, code, request }) {
  return serverMessage || `${code} of ${request?.headers['x-request-id'] ?? 'a renewal'}`
}

/** `events` tells the phone's account for a silent login, and hears of a login that is required. */
export function createApp(host, request, setUp, events) {
  const home = TOKEN_HOMES[setUp.tokenHome](host)
  let renewalCount = 0

  async function renew(client, path, data, old) {
    renewalCount++
    const response = await client.post(path, { data }).finally(() => renewalCount--)
    // A server may send a new access token alone, and the old refresh token then stays.
    return home.save({ ...old, ...response.data.data })
  }
  const login = (client) => renew(client, '/login', { code: events.account() })

  const session = auth({
    ...home.options,
    login: setUp.hasSilentLogin ? login : undefined,
    refresh: (client, old) => renew(client, '/refresh', { refresh: old.refresh }, old),
    apply: ({ headers }, { access }) => (headers.token = access),
    isExpired: ({ statusCode, data }) => statusCode === 401 || data?.code === 401,
    expiresAt: ({ expiresAt }) => expiresAt,
    onLoginRequired: events.onLoginRequired,
  })
  // Not in `onLoginRequired`, which does not run when a quiet call ends the session.
  session.onChange((tokens) => {
    if (tokens) return
    home.save(undefined)
    clearUserData()
  })

  const layers = { auth: session }
  for (const [name, make] of Object.entries(MIDDLEWARE)) layers[name] = make(host, setUp)
  const client = create(request, { baseURL: 'https://shop.test', timeout: 1500 })
  for (const name of setUp.order) client.use(layers[name])
  const api = client.unwrap('data')

  if (setUp.logsInAtLaunch) session.getToken()

  function clearUserData() {
    // An app may forget this. The next user must still see nothing of the last one's.
    if (setUp.clearsCache) layers.cache.clear()
    layers.cookies.clear()
  }

  return {
    api,
    session,
    connect: createSocket(api, host.connectSocket, { host }),
    changeUser(tokens) {
      clearUserData()
      home.change(session, tokens, renewalCount > 0)
      if (home.needsCallToNotice) api.get('/home', { auth: 'quiet', toast: false }).catch(() => {})
    },
  }
}
