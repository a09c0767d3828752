/* global uni */
import { usePagination } from 'alova/client'
import { getOrder, getOrders, hasEdit } from '../orders.js'
import { vuePage } from '../vue-page.js'

vuePage('orders', () => {
  const state = usePagination(getOrders, {
    append: true,
    initialPageSize: 20,
    data: ({ list }) => list,
    preloadPreviousPage: false,
    // Otherwise, of several pages that reload side by side, only the last counts.
    abortLast: false,
    // The stored page answers only when the request fails.
    force: ({ method }) => method.config.params.pageNo === 1,
    middleware: ({ cachedResponse }, next) =>
      next().catch((error) => cachedResponse ?? Promise.reject(error)),
  })
  return {
    state,
    onShow() {
      if (!hasEdit.value) return
      hasEdit.value = false
      for (let pageNo = 1; pageNo <= state.page.value; pageNo++) state.refresh(pageNo)
    },
    onReachBottom: () => state.page.value++,
    open({ currentTarget }) {
      const { id } = currentTarget.dataset
      getOrder(id).catch(() => {})
      uni.navigateTo({ url: `/pages/order/index?id=${id}` })
    },
  }
})
