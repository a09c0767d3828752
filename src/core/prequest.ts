import type { NoInfer } from '../base/no-infer'
import { withWrittenNames } from './aliases'
import type { CallOptions } from './calls'
import { clientPrototype, createClient, globals, toLayer } from './client'
import { assertFunction } from './error'
import type { HttpResponse, RequestOptions, Send } from './options'
import type { Adapter, Client, Middleware } from './types'

/** An adapter that does not declare its options takes any. */
type Undeclared = object | Record<string, unknown>

export interface PreQuestConstructor {
  /** The same as `PreQuest.create`. */
  new <Options = Undeclared, Response = HttpResponse>(
    adapter: Adapter<Options, Response>,
    defaults?: NoInfer<CallOptions<Options>>,
  ): Client<Options, Response>
  /** Makes a client on any function that takes a request and returns a response. */
  create<Options = Undeclared, Response = HttpResponse>(
    adapter: Adapter<Options, Response>,
    defaults?: NoInfer<CallOptions<Options>>,
  ): Client<Options, Response>
  /** Defaults under those of every client. */
  defaults: RequestOptions
  /** Adds middleware to every client, outside the client's own. */
  use(middleware: Middleware): PreQuestConstructor
}

function create(adapter: Send, defaults: object) {
  assertFunction(adapter, 'the adapter')
  return createClient((request, ctx) => adapter(withWrittenNames(request, ctx)), defaults)
}

/**
 * The kernel-free core. Its clients are functions, and also `instanceof PreQuest`.
 *
 * @example
 * ```ts
 * const api = PreQuest.create(fetchAdapter(), { baseURL: 'https://api.example.com' })
 * ```
 */
export const PreQuest = Object.assign(create, {
  prototype: Object.defineProperty(clientPrototype, 'constructor', { value: create }),
  create,
  use(middleware: Middleware) {
    globals.layers = globals.layers.concat([toLayer(middleware)])
    return PreQuest
  },
}) as unknown as PreQuestConstructor

Object.defineProperty(PreQuest, 'defaults', {
  enumerable: true,
  configurable: true,
  get: () => globals.defaults,
  set: (defaults: RequestOptions) => (globals.defaults = defaults),
})
