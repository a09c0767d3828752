import { act } from 'react-test-renderer'
import { auth, PreQuest } from 'prequest-mini'
import { createTaro, useRequest } from 'prequest-mini/taro'
import { track } from '../conformance/check.js'
import { serveDuringTests } from '../conformance/suite.js'
import { switchTarget } from './fake-taro.js'
import { renderHook } from './render-hook.js'

jest.mock('@tarojs/taro', () => require('./fake-taro.js'), { virtual: true })

const server = serveDuringTests()

describe.each(['taro-weapp', 'taro-alipay', 'taro-tt', 'taro-h5'])('%s', (platform) => {
  let host, api

  beforeEach(() => {
    host = switchTarget(platform)
    api = createTaro({ baseURL: server.url })
  })

  test('requests, uploads and downloads share one login, which storage keeps', async () => {
    const login = jest.fn(async () => 'T')
    api.use(auth({ login, store: api.store('token') }))
    const params = { token: 'T', text: '1' }
    const filePath = host.control.writeFile('a.png', 'pixels')

    expect(api).toBeInstanceOf(PreQuest)
    expect((await api.get('/reply', { params })).data).toBe(1)
    expect((await api.upload('/form', { params, filePath })).data.parts[0].text).toBe('pixels')
    const saved = await api.download('/reply', { params })
    expect([...host.control.readFile(saved.filePath)]).toEqual([49])
    expect(login).toHaveBeenCalledTimes(1)
    expect(createTaro().store('token').getValue()).toEqual(expect.anything())
  })

  test('a child uploads with its own defaults', async () => {
    const filePath = host.control.writeFile('a.png', 'pixels')
    const child = api.extend({ headers: { 'X-Child': 'yes' } }).unwrap('headers')
    expect(await child.withRoutes().upload('/form', { filePath })).toHaveProperty('x-child', 'yes')
    expect((await api.upload('/form', { filePath })).data.headers).not.toHaveProperty('x-child')
  })

  test("useRequest keeps a download's path", async () => {
    const view = renderHook(() => useRequest(() => api.download('/reply?hex=07'), { manual: true }))
    await act(view.current.run)
    expect([...host.control.readFile(view.current.data.filePath)]).toEqual([7])
  })

  test('useRequest gives the body, and closes the connection on unmount', async () => {
    const view = renderHook(() => useRequest((path) => api.get(path), { manual: true }))
    await act(() => view.current.run('/reply?text=[1]'))
    expect(view.current.data).toEqual([1])

    const probe = track(api)
    act(() => void view.current.run(`/hang?id=${probe.id}`))
    await probe.until('arrived')
    view.unmount()
    await probe.until('closed')
    expect(host.control.pendingCount()).toBe(0)
  })
})
