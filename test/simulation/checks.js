// The rules that hold at every moment of a visit. Those for its end are in ending.js.
import { QUEUE_LIMIT } from './app'
import { MAX_DELAY } from './network'
import { GUEST, ownerOf } from './server'

export function createChecks(shop) {
  const usedInputs = new WeakSet()

  function ownedByUser(owner, what) {
    if (owner !== GUEST && owner !== shop.user)
      shop.report(`${what} belongs to ${owner}, but the user is ${shop.user}`)
  }

  function viewIsOpen(page, what) {
    if (page?.isClosed) shop.report(`${what} ran after its page had closed`)
  }

  /** Each `run` gets an input of its own, so a second run with it is a reload's. */
  function runsOnce(input, what) {
    if (usedInputs.has(input)) shop.report(`${what} was run again`)
    usedInputs.add(input)
  }

  function request({ method, path, token, cookie, body, callName }, withHost) {
    // A renewal never waits.
    if (withHost.filter((other) => other.callName).length > QUEUE_LIMIT)
      shop.report('the queue let too many requests through')
    const credentials = [token, cookie?.replace('sid=', ''), body.refresh].filter(Boolean)
    for (const credential of credentials) ownedByUser(ownerOf(credential), `a request to ${path}`)
    // A write with `dedupe` is left to finish, so that a second tap can join it.
    if (method !== 'GET') return
    const { page, error } = shop.calls.get(callName) ?? {}
    viewIsOpen(page, `the request of ${callName}`)
    if (error) shop.report(`${callName} was sent after it had rejected`)
  }

  function storage() {
    for (const owner of new Set(shop.storedText().match(/user\d+/g)))
      ownedByUser(owner, 'stored data')
  }

  function views() {
    const { page } = shop
    if (page.isClosed || !page.isShown) return
    for (const [name, view] of Object.entries(page.views)) {
      const { data, hasMore } = view.state()
      if (data) ownedByUser(data.owner, `the data of ${name}`)
      if (data?.list) list(data, hasMore)
    }
  }

  function list({ owner, list: rows }, hasMore) {
    for (const row of rows) ownedByUser(row.owner, `row ${row.id}`)
    const ids = rows.map(({ id }) => id)
    if (new Set(ids).size < ids.length) shop.report(`the list ${ids} repeats a row`)
    // The pages of one load are asked for side by side, and may share a response that is on its way.
    if (rows.some(({ at }) => at + MAX_DELAY < rows[0].loadedSince))
      shop.report(`the list ${ids} joins an older page to a newer one`)

    // Ids only grow, so a row below the first one shown was there when that one was loaded.
    const isPassed = (id) => id < ids[0] && (id > ids.at(-1) || !hasMore)
    const lost = shop.server.ordersOf(owner).filter((id) => isPassed(id) && !ids.includes(id))
    if (lost.length && !mayHideRow(rows)) shop.report(`the list ${ids} has lost ${lost}`)
  }

  /** The manual's limit: between two pages of one reload, an addition and a deletion leave the total as it was. */
  function mayHideRow(rows) {
    const earliest = Math.min(...rows.map(({ at }) => at))
    const latest = Math.max(
      ...rows.filter((row) => row.loadedSince === rows[0].loadedSince).map(({ at }) => at),
    )
    const isBetween = (time) => time >= earliest && time <= latest
    return Object.values(shop.server.changeTimes).every((times) => times.some(isBetween))
  }

  /** `data` is what an action resolved to, and is missing if the action failed. */
  function freshSince(time, data, what) {
    const parts = data?.list ?? (data ? [data] : [])
    if (parts.some(({ at }) => at < time)) shop.report(`${what} gave data from before it was asked`)
  }

  return { ownedByUser, viewIsOpen, runsOnce, request, storage, views, freshSince }
}
