export { fetchAdapter, type FetchOptions, type FetchResponse } from './fetch'
export { harmonyAdapter, type HarmonyOptions } from './harmony'
export { quickAppAdapter, type QuickAppOptions } from './quick-app'
export { xhrAdapter, type XhrOptions } from './xhr'
