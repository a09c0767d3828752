/* global uni */
import { useAutoRequest } from 'alova/client'
import { getOrder, saveOrder } from '../orders.js'
import { vuePage } from '../vue-page.js'

vuePage('order', ({ id }) => ({
  state: useAutoRequest(getOrder(id), { enableFocus: false, enableVisibility: false }),
  async save(note) {
    await saveOrder(id, note)
    uni.navigateBack()
  },
}))
