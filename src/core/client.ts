import { assertFunction, configError } from './error'
import { createInterception, type Interception } from './interceptors'
import { mergeDefaults } from './merge'
import type { RequestOptions } from './options'
import { createPipeline, start } from './pipeline'
import type { Layer, Pipeline } from './run'
import { ignore } from '../base/thenable'
import type { Client } from './types'

/** It names two parameters and no more, since `wrapper` goes by their number. */
export type Caller = (first: unknown, options?: object, ...more: unknown[]) => unknown

const METHODS = ['get', 'post', 'put', 'patch', 'delete', 'head', 'options']

/**
 * What `PreQuest` gives every client. It is kept here, so that an app with only `create` leaves
 * `PreQuest` out. Layer lists are replaced, never changed, so a client can tell when they are new.
 */
export const globals: { defaults: RequestOptions; layers: Layer[] } = { defaults: {}, layers: [] }

/** Clients keep `call`, `apply` and `bind`. */
export const clientPrototype = Object.create(Function.prototype) as object

export function toLayer(middleware: unknown, owner?: Client): Layer {
  assertFunction(middleware, 'middleware')
  return { middleware, owner } as Layer
}

function bindLayer(layer: Layer, client: Client, parent?: Client, added?: object): Layer {
  const bound = layer.middleware.onClient?.(client, parent, added)
  return bound ? toLayer(bound, layer.owner) : layer
}

/** The options that a call's first argument stands for. */
function toTarget(first: unknown, method?: string): object {
  if (typeof first === 'string') return { path: first, method }
  // A forgotten path must not fall back to the base URL. A shortcut always needs one.
  if (method || !first || typeof first !== 'object') return { baseURL: '', method }
  const options: RequestOptions = first
  const isForgotten =
    ('url' in options || 'path' in options) && (options.url ?? options.path) == null
  return isForgotten ? { ...options, baseURL: '' } : options
}

/** `request(url, data, method)` and `post(url, data, config)` would silently lose an argument. */
function rejectThirdArgument() {
  const error = configError('a call takes (url, options); put data and method in the options')
  return Object.assign(Promise.reject(error), { abort: ignore })
}

export function createClient(
  adapter: Pipeline['adapter'],
  defaults: object | undefined,
  layers: Layer[] = [],
  parent?: Client,
  inherited?: Interception,
) {
  const interceptor = createInterception(inherited, onChange)
  let pipeline: Pipeline | undefined
  let builtWith: Layer[] | undefined

  function currentPipeline(): Pipeline {
    if (!pipeline || builtWith !== globals.layers) {
      builtWith = globals.layers
      // Most clients have no interceptors, and then need no layer for them.
      const outermost = interceptor.isUsed() ? [toLayer(interceptor.register)] : []
      pipeline = createPipeline(client, outermost.concat(globals.layers, layers), adapter)
    }
    return pipeline
  }

  function onChange(): void {
    pipeline = undefined
  }

  function caller(method?: string): Caller {
    return (first, options, ...more) => {
      // `paths.map(api.get)` passes an index and the list.
      if (more[0] != null && typeof options !== 'number') return rejectThirdArgument()
      const target = toTarget(first, method)
      const sources = [globals.defaults, client.defaults, options, target]
      return start(currentPipeline(), sources, { written: [options, target] })
    }
  }

  // Through `request`, so that whoever replaces that member also hears direct calls.
  const callDirectly: Caller = (first, options, ...more) =>
    (client.request as Caller)(first, options, more[0])
  const client = callDirectly as Client
  const members: Record<string, unknown> = {
    defaults: mergeDefaults([parent?.defaults, defaults]),
    interceptor,
    request: caller(),
    use(middleware: unknown) {
      layers = layers.concat([bindLayer(toLayer(middleware, client), client)])
      onChange()
      return client
    },
    extend: (more: object) => createClient(adapter, more, layers, client, interceptor),
    unwrap: (field?: string) => client.extend({ unwrap: field || true } as object),
    withRoutes: () => client,
  }
  for (const method of METHODS) members[method] = caller(method.toUpperCase())
  Object.setPrototypeOf(client, clientPrototype)
  Object.assign(client, members)
  layers = layers.map((layer) => bindLayer(layer, client, parent, defaults))
  return client
}
