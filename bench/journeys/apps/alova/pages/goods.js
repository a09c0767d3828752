import { useRequest } from 'alova/client'
import { api } from '../api.js'
import { vuePage } from '../vue-page.js'

vuePage('goods', () => ({ state: useRequest(api.Get('/goods', { meta: { authRole: null } })) }))
