export { createTaro, type TaroClient } from './create-taro'
export type { UseRequestOptions, UseRequestResult } from './request-types'
export { useRequest } from './use-request'
