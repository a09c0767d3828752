import { create } from 'prequest-mini'
import { withRequests, type PageRequest } from 'prequest-mini/page'
import { setPageHooks, useRequest } from 'prequest-mini/vue'
import { withRequests as withVueRequests } from 'prequest-mini/vue-options'
import { computed, defineComponent, reactive, ref } from 'vue'
import { same } from './same'

interface Tea {
  id: number
  name: string
}
interface Teas {
  list: Tea[]
  total: number
}

const api = create(wx.request)

// Vue

const id = ref(7)
for (const input of [7, id, computed(() => id.value), () => id.value])
  useRequest((id: number) => api.get<Tea>(`/teas/${id}`), { input })
useRequest((id) => api.get(`/teas/${same<number>()(id)}`), { input: id })
useRequest((id) => api.get(`/teas/${same<number>()(id)}`), { input: computed(() => id.value) })
useRequest((id) => api.get(`/teas/${same<number>()(id)}`), { input: () => id.value })
// @ts-expect-error The service takes a string.
useRequest((name: string) => api.get(`/teas/${name}`), { input: id })

const teas = useRequest(
  (filter, { pageNo, pageSize }) =>
    api.get<Teas>('/teas', { params: { kind: same<string>()(filter.kind), pageNo, pageSize } }),
  {
    input: reactive({ kind: 'green' }),
    manual: () => !id.value,
    paging: { pageSize: 20 },
    onSuccess: (data) => same<Teas>()(data),
  },
)
same<Teas | undefined>()(teas.data.value)
same<boolean>()(teas.refreshing.value)
teas.mutate((data) => ({ ...data, total: data.total - 1 }))
teas.mutate((data) => {
  data.total--
})
// @ts-expect-error Not the shape of the data.
teas.mutate({ list: 'none' })
// @ts-expect-error Only the request sets it.
teas.loading.value = true

declare function onPageEvent(hook: (options?: object) => void, target?: object | null): void
setPageHooks({ onShow: onPageEvent, onHide: onPageEvent })

// Native pages

Page(
  withRequests(
    {
      teas: {
        service: (_, { pageNo, query }) =>
          api.get<Teas>('/teas', {
            params: { pageNo, kind: same<string | undefined>()(query.kind) },
          }),
        paging: { pageSize: 20 },
      },
      order: {
        service: (teaId: number) => api.post<{ id: string }>('/orders', { data: { teaId } }),
        manual: true,
        onSuccess() {
          this.requests.teas.refresh()
          this.setData({ ordered: true })
        },
      },
      me: { service: () => api.unwrap().get<{ name: string }>('/me') },
    },
    {
      data: { ordered: false },
      onLoad(query) {
        same<string | undefined>()(query.kind)
      },
      async buy(teaId: number) {
        same<{ id: string } | undefined>()(await this.requests.order.run(teaId))
        same<Teas | null>()(this.data.teas.data)
        same<string | undefined>()(this.data.me.data?.name)
        same<boolean>()(this.data.ordered)
        this.requests.me.run()
        // @ts-expect-error The service takes a number.
        this.requests.order.run('7')
        // @ts-expect-error There is no such request.
        this.requests.coffees.refresh()
      },
      onReachBottom() {
        this.requests.teas.loadMore()
        // @ts-expect-error The page's own methods keep their types.
        this.buy('7')
      },
    },
  ),
)

const tea: PageRequest<number, Tea> = {
  service: (id) => api.get(`/teas/${id}`),
  onSuccess: (data) => same<Tea>()(data),
}

Component(
  withRequests(
    { tea },
    {
      properties: { teaId: Number },
      methods: {
        reload() {
          this.requests.tea.run(this.data.teaId)
          this.triggerEvent('reload')
        },
      },
    },
  ),
)

Page(withRequests({ tea }))
// @ts-expect-error A request needs a service.
withRequests({ tea: { input: 1 } })

// Vue's Options API

const options = withVueRequests(
  {
    teas: {
      service: (_, { pageNo }) => api.get<Teas>('/teas', { params: { pageNo } }),
      paging: { pageSize: 20, key: (tea: Tea) => tea.id },
      keepPages: true,
    },
    tea: { service: (id: number) => api.get<Tea>(`/teas/${id}`), manual: true },
  },
  {
    data: () => ({ kind: 'green' }),
    onLoad(query) {
      same<string | undefined>()(query.kind)
    },
    methods: {
      async open(id: number) {
        same<Teas | null>()(this.teas.data)
        same<Tea | undefined>()(await this.requests.tea.run(id))
        // @ts-expect-error The service takes a number.
        this.requests.tea.run('7')
      },
    },
  },
)
defineComponent(options)

// `refresh` takes options, and is still the handler of any event.
{
  const { refresh } = useRequest(() => api.get<Teas>('/teas'), {
    paging: { pageSize: 20, preload: true },
  })
  const onTap: (event: { type: string; timeStamp: number }) => void = refresh
  same<Teas | undefined>()(await refresh({ keepPages: true }))
  // @ts-expect-error It is true or false.
  refresh({ keepPages: 1 })
}
