import { usePagination } from 'alova/client'
import { api } from '../api.js'
import { vuePage } from '../vue-page.js'

const getMessages = (pageNo, pageSize) => api.Get('/messages', { params: { pageNo, pageSize } })

vuePage('messages', () => {
  const state = usePagination(getMessages, {
    append: true,
    initialPageSize: 20,
    data: ({ list }) => list,
    preloadPreviousPage: false,
    preloadNextPage: false,
  })
  return { state, onReachBottom: () => state.page.value++ }
})
