import { useRetriableRequest } from 'alova/client'
import { api } from '../api.js'
import { vuePage } from '../vue-page.js'

// It has no limit for a whole call, but two attempts with no wait between them come to the same.
vuePage('me', () => ({
  state: useRetriableRequest(api.Get('/me'), { retry: 1, backoff: { delay: 0 } }),
}))
