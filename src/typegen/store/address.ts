import { unescape } from 'node:querystring'
import { assertTypeName, toTypeName } from '../emit/names'
import { Refusal } from '../refusal'
import { routeKey, type Route } from '../route'
import { assertFileName, type RouteEntry, type TypeAddress } from './route-map'

/** What a sample says about where its type goes. */
export interface Target {
  route?: Route
  outPutName?: unknown
  interfaceName?: unknown
}

/** The names that the target gives, then those that its route had before, then new ones. */
export function addressOf(target: Target, entries: RouteEntry[]): TypeAddress {
  const { route, outPutName: givenFile, interfaceName: givenType } = target
  if (givenType != null) assertTypeName(givenType, 'interfaceName')
  const known = route && entries.find((entry) => routeKey(entry) === routeKey(route))

  let outPutName = typeof givenFile === 'string' ? givenFile.replace(/\.ts$/, '') : givenFile
  outPutName ??= givenType ? uncapitalise(givenType) : known?.outPutName
  outPutName ??= route && freeName(route, entries)
  if (outPutName == null) throw new Refusal('pass outPutName, interfaceName or a path to name by')
  assertFileName(outPutName)

  const earlierType = entries.find((entry) => entry.outPutName === outPutName)?.interfaceName
  return { outPutName, interfaceName: givenType ?? earlierType ?? toTypeName(outPutName) }
}

/** `/users/:id` and `/users/id` both want `getUsersId`, so the later one gets a number. */
function freeName({ method, path }: Route, entries: RouteEntry[]): string {
  const words = `${method} ${unescape(path).replace(/^\w*:?\/\//, '')}`
  // 60 Chinese characters still fit in the 255 bytes of a file name.
  const stem = uncapitalise(toTypeName(path === '/' ? `${method} root` : words)).slice(0, 60)
  // macOS and Windows take names that differ in case for one file.
  const taken = new Set(entries.map((entry) => entry.outPutName.toLowerCase())).add('routes')
  let name = stem
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = stem + number
  return name
}

function uncapitalise(name: string): string {
  return name.replace(/^[A-Z]/, (letter) => letter.toLowerCase())
}
