export { fetchAdapter } from './fetch'
export { harmonyAdapter } from './harmony'
export { quickAppAdapter } from './quick-app'
export { xhrAdapter } from './xhr'
