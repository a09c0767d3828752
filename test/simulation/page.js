// The shop's one page: a list, a poll, a part that guests see too, and a button that orders.
import { z } from 'zod'
import { BINDINGS } from '../views/bindings'

export const POLL_INTERVAL = 1000

const OWNED = z.looseObject({ owner: z.string() })

function describeViews({ keepPages, preload }) {
  const loadStarts = new WeakMap()
  const startOf = (signal) =>
    loadStarts.set(signal, loadStarts.get(signal) ?? Date.now()).get(signal)
  return {
    orders: {
      options: { paging: { pageSize: 3, key: 'id', preload }, refreshOnShow: true, keepPages },
      call: (_, { pageNo, pageSize, signal }) => ({
        path: '/orders',
        params: { pageNo, pageSize },
        headers: { 'x-trace-id': startOf(signal) },
        schema: OWNED,
      }),
    },
    balance: {
      options: { pollInterval: POLL_INTERVAL },
      call: () => ({ path: '/balance', auth: 'quiet' }),
    },
    home: {
      options: { refreshOnShow: true },
      // This service hides its call, so only the signal links the two.
      isAsync: true,
      call: (_, { signal }) => ({ path: '/home', auth: 'optional', signal }),
    },
    // After each load it marks its messages as read, by a write to its own path.
    inbox: {
      options: {},
      call: () => ({ path: '/inbox', auth: 'quiet' }),
      afterLoad: { path: '/inbox', method: 'POST', data: {}, auth: 'quiet', background: true },
    },
    checkout: {
      options: { manual: true },
      call: (data) => ({ path: '/orders', method: 'POST', data, dedupe: true, loading: true }),
    },
  }
}

export function openPage(shop) {
  const { setUp, checks } = shop
  const page = { views: {}, isShown: true, isClosed: false }

  for (const [name, { options, call, isAsync, afterLoad }] of Object.entries(
    describeViews(setUp),
  )) {
    function service(input, context) {
      checks.viewIsOpen(page, `the service of ${name}`)
      if (options.manual) checks.runsOnce(input, `the service of ${name}`)
      const send = () => shop.call(name, call(input, context), page)
      return isAsync ? Promise.resolve().then(send) : send()
    }
    page.views[name] = BINDINGS[setUp.binding](service, {
      ...options,
      onSuccess(data) {
        checks.viewIsOpen(page, `onSuccess of ${name}`)
        checks.ownedByUser(data.owner, `onSuccess of ${name}`)
        if (afterLoad) shop.call(`after ${name}`, { ...afterLoad, toast: false })
      },
      onError: () => checks.viewIsOpen(page, `onError of ${name}`),
    })
  }

  const views = Object.values(page.views)
  return Object.assign(page, {
    setShown(isShown) {
      if (isShown === page.isShown) return
      page.isShown = isShown
      views.forEach((view) => (isShown ? view.show() : view.hide()))
    },
    close() {
      views.forEach((view) => view.close())
      page.isClosed = true
    },
  })
}
