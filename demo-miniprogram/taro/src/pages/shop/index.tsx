import { Button, View } from '@tarojs/components'
import Taro, { usePullDownRefresh, useReachBottom } from '@tarojs/taro'
import { useRequest } from 'prequest-mini/taro'
import { api } from '../../api/client'
import { Hero, loadMember } from '../../components/hero'

const TILES = [
  { page: 'chat', mark: '问', label: 'Tea master' },
  { page: 'files', mark: '图', label: 'Photos' },
  { page: 'network', mark: '网', label: 'Network' },
]

export default function Shop() {
  // This belongs to the user, so it is dropped when the session ends.
  const member = useRequest(loadMember, { refreshOnShow: true })

  // The teas are the same for everyone. On return, the loaded pages are reloaded in place.
  const teas = useRequest(
    (_, { pageNo, pageSize }) => api.get('/teas', { params: { pageNo, pageSize }, auth: false }),
    { paging: { pageSize: 8, key: 'id' }, refreshOnShow: true, keepPages: true },
  )
  useReachBottom(teas.loadMore)
  usePullDownRefresh(teas.pullDown)

  // For a guest, `auth: true` opens the login page and sends nothing.
  const purchase = useRequest(
    (teaId: number) => api.post('/orders', { data: { teaId }, auth: true, loading: 'Ordering' }),
    {
      manual: true,
      onSuccess(order) {
        Taro.navigateTo({ url: `/pages/order/index?id=${order.id}` })
      },
    },
  )

  function order(teaId: number) {
    if (!purchase.loading) purchase.run(teaId)
  }

  function tryAgain() {
    member.refresh()
    if (teas.hasMore) teas.loadMore()
    else teas.refresh()
  }

  return (
    <View className="page">
      <Hero member={member.data} />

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

      {teas.data?.list.map((tea) => (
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

      {teas.loading || teas.loadingMore ? (
        <View className="note footer">Loading…</View>
      ) : teas.error ? (
        <View className="card row alert">
          <View className="grow">Cannot reach the shop. Is "npm run demo:api" running?</View>
          <Button id="reload" className="button quiet" onClick={tryAgain}>
            Try again
          </Button>
        </View>
      ) : teas.hasMore ? (
        // For a window so tall that it does not scroll.
        <Button className="button quiet wide" onClick={teas.loadMore}>
          More teas
        </Button>
      ) : (
        <View className="note footer">{`That is all ${teas.data?.total} teas.`}</View>
      )}
    </View>
  )
}
