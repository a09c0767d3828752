import { act } from 'react-test-renderer'
import { RequestError } from 'prequest-mini'
import { useRequest } from 'prequest-mini/taro'
import { firePageEvent } from './fake-taro.js'
import { renderHook } from './render-hook.js'

jest.mock('@tarojs/taro', () => require('./fake-taro.js'), { virtual: true })

let calls, view

/** A service whose calls the test settles. They ignore `abort`, as a careless service would. */
function service(input, { signal }) {
  const call = { input, signal, abort: jest.fn() }
  const promise = new Promise((resolve, reject) => {
    call.resolve = (value) => act(async () => resolve(value))
    call.reject = (reason) => act(async () => reject(reason))
  })
  calls.push(call)
  return Object.assign(promise, { abort: call.abort })
}

const mount = (options) => (view = renderHook((props) => useRequest(service, props), options))
const inputs = () => calls.map(({ input }) => input)
const wait = (milliseconds) => act(() => jest.advanceTimersByTime(milliseconds))
const page = (event) => act(() => firePageEvent(event))

/** Starts an action, and returns its promise without waiting for it. */
function perform(name, ...args) {
  let promise
  act(() => void (promise = view.current[name](...args)))
  return promise
}

beforeEach(() => {
  jest.useFakeTimers({ doNotFake: ['queueMicrotask', 'nextTick', 'setImmediate'] })
  calls = []
})

afterEach(() => {
  view?.unmount()
  expect(jest.getTimerCount()).toBe(0)
  jest.useRealTimers()
})

describe('loading', () => {
  test('is loading from the first render, then has the data', async () => {
    const onSuccess = jest.fn()
    mount({ input: 7, onSuccess })
    expect(view.renders[0]).toMatchObject({ loading: true, data: undefined })
    await calls[0].resolve({ statusCode: 200, headers: {}, data: 'body' })
    expect(view.current).toMatchObject({ loading: false, data: 'body', error: undefined })
    expect(onSuccess.mock.calls).toEqual([['body', 7]])
  })

  test('does not unwrap a body that merely has `data`', async () => {
    mount()
    await calls[0].resolve({ statusCode: 0, data: 1 })
    expect(view.current.data).toEqual({ statusCode: 0, data: 1 })
  })

  test('a failure keeps the data, does not reject, and is cleared by the next run', async () => {
    const onError = jest.fn()
    const error = new Error('down')
    mount({ input: 7, onError })
    await calls[0].resolve('old')
    const refreshed = perform('refresh')
    await calls[1].reject(error)
    expect(await refreshed).toBeUndefined()
    expect(view.current).toMatchObject({ data: 'old', error, loading: false })
    expect(onError.mock.calls).toEqual([[error, 7]])
    perform('refresh')
    expect(view.current).toMatchObject({ error: undefined, loading: true })
  })

  test("Taro's plain rejections become errors", async () => {
    mount()
    await calls[0].reject({ errMsg: 'login:fail' })
    expect(view.current.error).toEqual(new Error('login:fail', { cause: { errMsg: 'login:fail' } }))
  })

  test('a service that throws is a failure too', async () => {
    view = renderHook(() => useRequest(() => JSON.parse('{')))
    await act(async () => {})
    expect(view.current).toMatchObject({ loading: false, error: { name: 'SyntaxError' } })
  })

  test('manual mode waits for run, and refresh repeats its input', async () => {
    mount({ manual: true, deps: [1] })
    view.rerender({ manual: true, deps: [2] })
    expect([calls, view.current.loading]).toEqual([[], false])
    const result = perform('run', 'a')
    await calls[0].resolve(1)
    expect(await result).toBe(1)
    perform('refresh')
    expect(inputs()).toEqual(['a', 'a'])
  })

  test('starts when manual is switched off', () => {
    mount({ manual: true })
    view.rerender({ manual: false })
    expect(calls).toHaveLength(1)
  })

  test('runs again when deps change, and not on other renders', () => {
    mount({ input: 1, deps: [1] })
    view.rerender({ input: 1, deps: [1] })
    view.rerender({ input: 2, deps: [2] })
    expect(inputs()).toEqual([1, 2])
  })

  test('actions keep their identity, and use the newest service', async () => {
    view = renderHook(({ id }) => useRequest(async () => id, { manual: true }), { id: 1 })
    const { refresh } = view.current
    view.rerender({ id: 2 })
    await act(refresh)
    expect(view.current).toMatchObject({ data: 2, refresh })
  })

  test.each([
    [Promise.resolve(), {}, 'service'],
    [service, { deps: 7 }, 'deps'],
    [service, { pollInterval: -1 }, 'pollInterval'],
    [service, { pollInterval: '5' }, 'pollInterval'],
  ])('refuses bad argument %#', (given, options, name) => {
    const message = expect.stringContaining(name)
    expect(() => useRequest(given, options)).toThrow(
      expect.objectContaining({ code: 'CONFIG', message }),
    )
  })
})

describe('races and aborts', () => {
  test.each(['resolve', 'reject'])('an old call that %ss late changes nothing', async (settle) => {
    mount()
    perform('run', 'new')
    expect(calls[0].abort).toHaveBeenCalledTimes(1)
    expect(calls[0].signal.aborted).toBe(true)
    await calls[1].resolve('new')
    await calls[0][settle](new Error('old'))
    expect(view.current).toMatchObject({ data: 'new', error: undefined })
  })

  test('an old reply does not end the newer load', async () => {
    mount()
    perform('run')
    await calls[0].resolve('old')
    expect(view.current).toMatchObject({ data: undefined, loading: true })
  })

  test('abort stops loading without an error', async () => {
    mount()
    perform('abort')
    await calls[0].resolve('late')
    expect(calls[0].abort).toHaveBeenCalledTimes(1)
    expect(view.current).toMatchObject({ data: undefined, error: undefined, loading: false })
  })

  test('an abort from elsewhere is no error either', async () => {
    mount()
    await calls[0].reject(new RequestError('ABORT', 'aborted'))
    expect(view.current).toMatchObject({ error: undefined, loading: false })
  })

  test('after unmount nothing is sent or reported', async () => {
    const onSuccess = jest.fn()
    mount({ onSuccess }).unmount()
    await calls[0].resolve('late')
    await perform('run')
    expect(calls).toHaveLength(1)
    expect(calls[0].abort).toHaveBeenCalledTimes(1)
    expect(onSuccess).not.toHaveBeenCalled()
  })
})

describe('polling and page events', () => {
  test('polls from the end of each request, after failures too, without a spinner', async () => {
    mount({ pollInterval: 1000 })
    wait(5000)
    await calls[0].resolve(1)
    wait(999)
    expect(calls).toHaveLength(1)
    wait(1)
    expect(view.current.loading).toBe(false)
    await calls[1].reject(new Error('down'))
    wait(1000)
    await calls[2].resolve(3)
    expect(view.current).toMatchObject({ data: 3, error: undefined })
  })

  test.each(['before', 'after'])('pauses when hidden %s the reply', async (when) => {
    mount({ pollInterval: 1000 })
    if (when === 'before') page('hide')
    await calls[0].resolve(1)
    if (when === 'after') page('hide')
    wait(5000)
    expect(calls).toHaveLength(1)
    page('show')
    expect(calls).toHaveLength(2)
  })

  test('follows a changed pollInterval', async () => {
    mount({})
    await calls[0].resolve(1)
    view.rerender({ pollInterval: 1000 })
    wait(1000)
    await calls[1].resolve(2)
    view.rerender({ pollInterval: 0 })
    wait(5000)
    expect(calls).toHaveLength(2)
  })

  test('abort stops polling until the next run', async () => {
    mount({ pollInterval: 1000 })
    await calls[0].resolve(1)
    perform('abort')
    page('hide')
    page('show')
    wait(5000)
    expect(calls).toHaveLength(1)
    perform('refresh')
    await calls[1].resolve(2)
    wait(1000)
    expect(calls).toHaveLength(3)
  })

  test('refreshOnShow skips the first show, and never doubles a request', async () => {
    mount({ refreshOnShow: true })
    page('hide')
    page('show')
    await calls[0].resolve(1)
    page('show')
    expect(calls).toHaveLength(1)
    page('hide')
    page('show')
    expect(calls).toHaveLength(2)
  })

  test('a manual request that never ran neither polls nor reloads', () => {
    mount({ manual: true, refreshOnShow: true, pollInterval: 1000 })
    page('hide')
    page('show')
    wait(5000)
    expect(calls).toEqual([])
  })
})

describe('load-more', () => {
  const paged = { input: 1, next: (items, number) => (items.length ? number + 1 : undefined) }

  test('adds pages until `next` gives nothing, one request at a time', async () => {
    mount(paged)
    perform('loadMore')
    await calls[0].resolve(['a'])
    perform('loadMore')
    perform('loadMore')
    expect(view.current).toMatchObject({ loading: false, loadingMore: true, hasMore: true })
    await calls[1].resolve(['b'])
    perform('loadMore')
    await calls[2].resolve([])
    perform('loadMore')
    expect(inputs()).toEqual([1, 2, 3])
    expect(view.current).toMatchObject({ data: ['a', 'b'], loadingMore: false, hasMore: false })
  })

  test('asks for a failed page again', async () => {
    mount(paged)
    await calls[0].resolve(['a'])
    perform('loadMore')
    await calls[1].reject(new Error('down'))
    perform('loadMore')
    await calls[2].resolve(['b'])
    expect([inputs(), view.current.data]).toEqual([
      [1, 2, 2],
      ['a', 'b'],
    ])
  })

  test('refresh starts again, and drops a page on its way', async () => {
    mount(paged)
    await calls[0].resolve(['a'])
    perform('loadMore')
    perform('refresh')
    await calls[2].resolve(['new'])
    await calls[1].resolve(['b'])
    expect([inputs(), view.current.data]).toEqual([[1, 2, 1], ['new']])
  })

  test("after a failed change of deps, the old list's next page is not loaded", async () => {
    mount({ ...paged, deps: ['open'] })
    await calls[0].resolve(['a'])
    view.rerender({ ...paged, deps: ['done'] })
    await calls[1].reject(new Error('down'))
    perform('loadMore')
    expect(calls).toHaveLength(2)
  })

  test('merges pages that are objects, and takes 0 as a cursor', async () => {
    mount({ next: ({ cursor }) => cursor, merge: (all, more) => ({ sum: all.sum + more.sum }) })
    await calls[0].resolve({ sum: 1, cursor: 0 })
    perform('loadMore')
    await calls[1].resolve({ sum: 2, cursor: null })
    expect(inputs()).toEqual([undefined, 0])
    expect(view.current).toMatchObject({ data: { sum: 3 }, hasMore: false })
  })

  test('asks for `merge` when pages are not arrays, and keeps what it has', async () => {
    mount({ next: () => 2 })
    await calls[0].resolve({ items: [1] })
    perform('loadMore')
    await calls[1].resolve({ items: [2] })
    expect(view.current.error).toMatchObject({ message: expect.stringContaining('merge') })
    expect(view.current).toMatchObject({ data: { items: [1] }, loadingMore: false })
  })
})
