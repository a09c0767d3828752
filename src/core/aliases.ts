// `url` and `header` are other names for `path` and `headers`. A request has each value once, under
// the second name. Middleware and adapters still find it under the name that they are used to.

import type { Fields } from '../base/plain-object'
import { copyOptions, prepareRequest, type OptionLayers } from './merge'
import type { PreparedRequest } from './options'
import type { Run } from './run'

/** The aliases that middleware has assigned to each request. */
const assignments = /* @__PURE__ */ new WeakMap<object, Fields>()

function describeAlias(alias: string, name: 'path' | 'headers'): PropertyDescriptor {
  return {
    configurable: true,
    // So that a copy has each value once.
    enumerable: false,
    get(this: Fields) {
      return this[name]
    },
    set(this: Fields, value: unknown) {
      const assigned = { [alias]: value }
      assignments.set(this, { ...assignments.get(this), ...assigned })
      this[name] = prepareRequest([{ [name]: this[name] }, assigned])[name]
    },
  }
}

const ALIASES = { url: describeAlias('url', 'path'), header: describeAlias('header', 'headers') }
// Without a JIT, defining them on each request would add a quarter to the cost of a call.
const requestPrototype = Object.defineProperties({}, ALIASES)

export function createRequest(layers: OptionLayers): PreparedRequest {
  return prepareRequest(layers, Object.create(requestPrototype) as Fields)
}

/** For a request that middleware may have made itself, as in `{ ...request, url }`. */
export function addAliases(request: PreparedRequest): void {
  const { url, header, headers } = request as PreparedRequest & Fields
  if (header === headers && url === request.path) return
  Object.defineProperties(request, ALIASES)
  Object.assign(request, url !== undefined && { url }, header !== undefined && { header })
}

/**
 * The request for an adapter of the app's own, which may pass its options on. An alias is
 * enumerable if the caller or a middleware wrote it. Headers that nobody named get both names.
 */
export function withWrittenNames(request: PreparedRequest, ctx: Run): PreparedRequest {
  const sources = ctx.record.written.concat(assignments.get(ctx.request), assignments.get(request))
  const isWritten = (name: string) => sources.some((options) => name in Object(options))
  const needsHeader = !isWritten('headers') && Object.keys(request.headers).length > 0
  // The aliases come first, so that in `{ ...request, path }` the new path wins.
  const options = copyOptions(request, { url: request.path, header: request.headers })
  return Object.defineProperties(options, {
    url: { enumerable: isWritten('url') },
    header: { enumerable: isWritten('header') || needsHeader },
  }) as unknown as PreparedRequest
}
