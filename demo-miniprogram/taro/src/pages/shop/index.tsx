import { Button, View } from '@tarojs/components'
import Taro from '@tarojs/taro'
import { useRequest } from 'prequest-mini/taro'
import { api, cached } from '../../api/client'
import { explain } from '../../api/explain'

const TILES = [
  { page: 'chat', mark: '问', label: 'Tea master' },
  { page: 'files', mark: '图', label: 'Photos' },
  { page: 'network', mark: '网', label: 'Rough network' },
]

export default function Shop() {
  // None of the three has a token yet. They wait for one login, then go out together.
  const me = useRequest(() => api.get('/me'))
  const orders = useRequest(() => api.get('/orders'))
  const teas = useRequest((page: number) => api.get('/teas', { params: { page } }), {
    input: 1,
    next: (last) => (last.hasMore ? last.page + 1 : undefined),
    merge: (loaded, last) => ({ ...last, items: [...loaded.items, ...last.items] }),
  })
  const error = me.error ?? orders.error ?? teas.error
  const reload = () => [me, orders, teas].forEach((request) => request.refresh())

  async function order(teaId: number) {
    try {
      const { data } = await api.post('/orders', { data: { teaId } })
      Taro.showToast({ title: `Ordered ${data.tea}`, icon: 'none' })
      cached.invalidate('/orders')
      orders.refresh()
    } catch (error) {
      Taro.showToast({ title: explain(error), icon: 'none' })
    }
  }

  return (
    <View className="page">
      <View className="hero">
        <View className="hero-title">{me.data ? `Hello, ${me.data.name}` : 'Teahouse'}</View>
        <View className="hero-line">
          {me.data && orders.data
            ? `${me.data.level} member · ${me.data.points} points · Orders: ${orders.data.length}`
            : error
              ? 'Not signed in'
              : 'Signing in…'}
        </View>
      </View>

      <View className="tiles">
        {TILES.map(({ page, mark, label }) => (
          <View
            key={page}
            id={`open-${page}`}
            className="tile"
            onClick={() => Taro.navigateTo({ url: `/pages/${page}/index` })}
          >
            <View className="tile-mark">{mark}</View>
            <View>{label}</View>
          </View>
        ))}
      </View>

      {error && (
        <View className="card row alert">
          <View className="grow">{explain(error)}</View>
          <Button id="reload" className="button quiet" onClick={reload}>
            Try again
          </Button>
        </View>
      )}

      {teas.data?.items.map((tea) => (
        <View key={tea.id} className="card row">
          <View className={`seal ${tea.kind}`}>{tea.hanzi}</View>
          <View className="grow">
            <View className="title">{tea.name}</View>
            <View className="note">{`${tea.origin} · ¥${tea.price}`}</View>
          </View>
          <Button id={`order-${tea.id}`} className="button" onClick={() => order(tea.id)}>
            Order
          </Button>
        </View>
      ))}

      {teas.hasMore && (
        <Button id="more" className="button quiet wide" onClick={teas.loadMore}>
          {teas.loadingMore ? 'Loading…' : 'More teas'}
        </Button>
      )}
    </View>
  )
}
