// What the list and the page of one order share.
import { ref } from 'vue'
import { api } from './api.js'

const hitSource = 'save-order'
const STORED = { cacheFor: { mode: 'restore', expire: Infinity } }

export const hasEdit = ref(false)

/** The first page is stored, for a launch offline. The others are in memory, for the preload. */
export const getOrders = (pageNo, pageSize) =>
  api.Get('/orders', { params: { pageNo, pageSize }, hitSource, ...(pageNo === 1 && STORED) })

export const getOrder = (id) => api.Get(`/orders/${id}`, { hitSource })

export async function saveOrder(id, note) {
  await api.Put(`/orders/${id}`, { note }, { name: hitSource })
  hasEdit.value = true
}
