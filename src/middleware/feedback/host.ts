import { ignore, promiseOf } from '../../base/thenable'

/** `wx`, `my`, `tt`, `Taro`, `uni` and the like. */
export interface FeedbackHost {
  showLoading(options: never): unknown
  hideLoading(options: never): unknown
  showToast(options: never): unknown
}

declare const my: unknown
declare const getCurrentPages: (() => object[]) | undefined

/** A screen that fails must not fail a call. Taro rejects a promise besides calling `fail`. */
export function callHost(host: FeedbackHost, name: keyof FeedbackHost, options: object): void {
  promiseOf(() => host[name]({ ...options, fail: ignore } as never)).catch(ignore)
}

/**
 * The page in front, on Alipay alone. A spinner there belongs to the page that showed it, and
 * `hideLoading` must be told that page once another is in front.
 */
export function alipayPage(): object | undefined {
  if (typeof my === 'undefined' || typeof getCurrentPages !== 'function') return undefined
  const pages = getCurrentPages()
  return pages[pages.length - 1]
}
