// The end of a visit: the trouble stops, and the app must become whole again by itself.
import { RequestError } from 'prequest-mini'
import { toastText, TTL } from './app'
import { POLL_INTERVAL } from './page'
import { GUEST } from './server'
import { STEPS } from './steps'

// Longer than any chain of retries, and well short of the login's time-out, which ends a deadlock.
const SETTLING_TIME = 8000
// The stored cache listens for the app's exit.
const LASTING_LISTENERS = 1

export async function endVisit(shop, take) {
  shop.network.isReliable = true
  for (const name of ['regain the network', 'return to the app', 'open the page', 'show the page'])
    await take(name, 0)
  await take('wait', SETTLING_TIME)
  if (shop.user === GUEST || !shop.app.session.peek()) await take('log in', SETTLING_TIME / 2)

  await checkListIsWhole(shop, take)
  await checkViewsCatchUp(shop, take)
  await checkWriteReachesList(shop, take)
  await checkReturnOfNetwork(shop, take)
  await checkReloadsEnd(shop, take)

  shop.socket?.close()
  STEPS['close the page'](shop)
  await take('wait', 120000)
  checkCalls(shop)
  checkToasts(shop)
  if (shop.host.control.screen().loading !== undefined) shop.report('the spinner never ended')
  if (shop.host.control.listenerCount() > LASTING_LISTENERS)
    shop.report('a listener stayed on the host')
  if (jest.getTimerCount()) shop.report('a timer outlived the page and all calls')
}

/** Scrolling reaches the end. The rules for every moment then say that no row is lost. */
async function checkListIsWhole(shop, take) {
  const { orders } = shop.page.views
  for (let turn = 0; turn < 30 && orders.state().hasMore; turn++) await take('scroll', 1000)
  if (orders.state().hasMore) shop.report('the list never ends')

  for (const [name, view] of Object.entries(shop.page.views)) {
    const { data, error, loading, refreshing, loadingMore } = view.state()
    if (loading || refreshing || loadingMore) shop.report(`${name} never stopped loading`)
    if (name === 'checkout') continue
    if (!data && !error) shop.report(`${name} has no data and no error`)
    // A silent login ends no session, so a view hears of it only when it is shown again.
    if (error?.code === 'AUTH' && !shop.setUp.hasSilentLogin)
      shop.report(`${name} still has its AUTH error after the login`)
  }
}

/** After `ttl`, and with an expired token, a reload on show and a poll bring the server's data. */
async function checkViewsCatchUp(shop, take) {
  await take('hide the page', TTL + 1000)
  await take('expire the token', 0)
  const shownAt = Date.now()
  await take('show the page', SETTLING_TIME)

  const { orders, home, balance } = shop.page.views
  for (const [name, view] of Object.entries({ orders, home })) {
    const { data } = view.state()
    if (data?.owner !== shop.user) shop.report(`${name} did not load for ${shop.user}`)
    shop.checks.freshSince(shownAt, data, `the reload of ${name} on show`)
  }
  shop.checks.freshSince(
    Date.now() - POLL_INTERVAL - 1000,
    balance.state().data ?? { at: 0 },
    'the poll',
  )
}

async function checkWriteReachesList(shop, take) {
  await take('delete a row on its own page', SETTLING_TIME / 2)
  const ids = shop.page.views.orders.state().data?.list.map(({ id }) => id) ?? []
  const expected = shop.server.ordersOf(shop.user).slice(0, ids.length)
  if (`${ids}` !== `${expected}`) shop.report(`after a write the list is ${ids}, not ${expected}`)
}

/** With an old response or with an error, the view loads again with no tap. */
async function checkReturnOfNetwork(shop, take) {
  await take('hide the page', TTL + 1000)
  await take('lose the network', 0)
  await take('show the page', SETTLING_TIME)
  const backAt = Date.now()
  await take('regain the network', SETTLING_TIME / 2)
  const { data, error } = shop.page.views.home.state()
  if (error) shop.report(`home still has ${error.code} when the network is back`)
  shop.checks.freshSince(backAt, data, 'the reload of home')
}

async function checkReloadsEnd(shop, take) {
  const countBefore = shop.calls.size
  await take('wait', SETTLING_TIME / 2)
  const calls = [...shop.calls.values()].slice(countBefore)
  const unasked = calls.find(({ purpose }) => purpose !== 'balance')
  if (unasked) shop.report(`${unasked.purpose} goes on with nothing to cause it`)
}

function checkCalls(shop) {
  for (const [name, { isSettled, error }] of shop.calls) {
    if (!isSettled) shop.report(`${name} never settled`)
    const isExpected = error instanceof RequestError && error.code !== 'CONFIG'
    if (error && !isExpected) shop.report(`${name} failed with ${error}`)
  }
}

function checkToasts(shop) {
  const toasts = shop.host.control.shown
    .filter(({ kind }) => kind === 'toast')
    .map(({ text }) => text)
  const allowed = new Map()
  for (const [name, { error, options, page }] of shop.calls) {
    if (!error || /ABORT|AUTH/.test(error.code) || options.toast === false) continue
    const text = toastText(error)
    allowed.set(text, (allowed.get(text) ?? 0) + 1)
    // A view's call may have been a background one, which shows nothing.
    if (!page && !toasts.includes(text)) shop.report(`the failure of ${name} was never shown`)
  }
  for (const text of new Set(toasts)) {
    const count = toasts.filter((other) => other === text).length
    if (count > (allowed.get(text) ?? 0)) shop.report(`the toast "${text}" showed too often`)
  }
}
