import { uniappRequestAdapter } from '@alova/adapter-uniapp'
import { create as createPrequest } from '@prequest/miniprogram'
import { createAlova } from 'alova'
import axios, { createAdapter } from 'axios-miniprogram'
import compose from 'koa-compose'
import Luch from 'luch-request'
import { create } from '../../dist/esm/index.js'
import { BASE_URL, HEADERS, kernel, params, passThrough, PATH } from './work.js'

export { seen } from './work.js'

// luch-request and alova's adapter call this global.
globalThis.uni = { request: kernel }

function prequestMini() {
  const api = create(kernel, { baseURL: BASE_URL, headers: HEADERS })
  passThrough().forEach((layer) => api.use(layer))
  return () => api.get(PATH, { params: params() })
}

function prequest() {
  const api = createPrequest(kernel, { baseURL: BASE_URL, header: HEADERS })
  passThrough().forEach((layer) => api.use(layer))
  return () => api.get(PATH, { params: params() })
}

/** It has no middleware, so it gets three request interceptors. */
function luch() {
  const api = new Luch({ baseURL: BASE_URL, header: HEADERS })
  passThrough().forEach(() => api.interceptors.request.use((config) => config))
  return () => api.get(PATH, { params: params() })
}

function axiosMiniprogram() {
  const adapter = createAdapter({ request: kernel, upload: kernel, download: kernel })
  const api = axios.create({ baseURL: BASE_URL, headers: HEADERS, adapter })
  passThrough().forEach((layer) => api.use(layer))
  return () => api.get(PATH, params())
}

/** It has one hook each way. Its cache and request sharing are off, so that it does the same work. */
function alova() {
  const api = createAlova({
    baseURL: BASE_URL,
    requestAdapter: uniappRequestAdapter,
    cacheFor: null,
    shareRequest: false,
    beforeRequest: (method) => void Object.assign(method.config.headers, HEADERS),
    responded: (response) => response,
  })
  return () => api.Get(PATH, { params: params() }).send()
}

/** koa-compose and a bare promise: no merging, no escaping, no abort. */
function floor() {
  const send = (ctx) =>
    new Promise((resolve, fail) => {
      const { page, size } = ctx.params
      const success = (response) => resolve((ctx.response = response))
      kernel({
        url: `${BASE_URL}${PATH}?page=${page}&size=${size}`,
        header: HEADERS,
        success,
        fail,
      })
    })
  const run = compose([...passThrough(), send])
  return () => {
    const ctx = { params: params() }
    return run(ctx).then(() => ctx.response)
  }
}

export const contenders = {
  'prequest-mini': prequestMini,
  '@prequest/miniprogram': prequest,
  'luch-request': luch,
  'axios-miniprogram': axiosMiniprogram,
  alova,
  floor,
}
