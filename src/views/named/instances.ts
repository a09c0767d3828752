// The requests of one instance of a page or a component, for both forms of `withRequests`.
//
//   created → started → ended, and a component that is attached again starts again.
//
// A view that may be a page is `waiting` before it starts, since only `onLoad` brings the query.

import { createEngine, type Engine } from '../engine'
import type { Appended } from '../list/join'
import type { Fields } from '../plain-data'
import { stopNativePullDown } from '../pull-down'
import { initialState } from '../state'
import type { RequestState, Settings } from '../types'
import { nameTakenError } from './check-requests'
import type { PageRequest, PageRequests, Query, View } from './types'
import { toViewData } from './view-data'

export type Phase = 'created' | 'waiting' | 'started' | 'ended'

/** How a framework shows the state of one request. */
export interface Renderer {
  render(changes: Partial<RequestState<unknown>>, appended?: Appended): void
  /** The app's `onSuccess` has run, and may have edited the data in place. */
  afterSuccess?(data: unknown): void
  /** What the app's `merge` gets for the loaded data. */
  forMerge?(loaded: unknown): unknown
  /** What the engine's `mutate` gets for the app's argument. */
  forMutate?(change: unknown): unknown
}

export type CreateRenderer = (instance: Instance, name: string, request: PageRequest) => Renderer

export interface Instance {
  view: View
  phase: Phase
  /** Makes the first loads, after `runOwn`, which is the view's own hook. It may come twice. */
  start(runOwn?: () => unknown, query?: Query): unknown
  /** Starts after this task, unless `onLoad` has come by then or `isPage` says that it will. */
  startSoon(isPage?: () => boolean): void
  setVisible(visible: boolean): void
  end(): void
}

/** Returns a function that gives a view's instance. Its first call sets `this.requests`. */
export function createInstances(
  requests: PageRequests,
  createRenderer: CreateRenderer,
): (view: View) => Instance {
  const instances = new WeakMap<View, Instance>()
  return (view) => {
    if (!instances.has(view)) instances.set(view, createInstance(view, requests, createRenderer))
    return instances.get(view)!
  }
}

/** What a template reads before the first load. */
export function initialStates(requests: PageRequests): Fields {
  const states: Fields = {}
  for (const name of Object.keys(requests))
    states[name] = toViewData(initialState(requests[name]!.manual))
  return states
}

function createInstance(
  view: View,
  requests: PageRequests,
  createRenderer: CreateRenderer,
): Instance {
  let query: Query | undefined

  const instance: Instance = {
    view,
    phase: 'created',
    start(runOwn, givenQuery) {
      // The view was taken for a component, and has loaded without the query that it now gets.
      const isQueryLate = !query && !!givenQuery && Object.keys(givenQuery).length > 0
      query = givenQuery || query
      if (instance.phase === 'started') {
        if (!isQueryLate) return runOwn?.()
        bound.forEach(({ engine, request }) => request.manual || engine.actions.abort())
      }
      instance.phase = 'started'
      bound.forEach(({ engine }) => engine.mount())
      // The view's own hook comes first: it may set what a service reads, or call `run` itself.
      try {
        return runOwn?.()
      } finally {
        for (const { engine, renderer } of bound) {
          if (!engine.isBusy()) engine.loadInput()
          renderer.render(engine.getState())
        }
      }
    },
    startSoon(isPage) {
      if (instance.phase === 'started') return
      instance.phase = 'waiting'
      void Promise.resolve().then(() => {
        if (instance.phase === 'waiting' && !isPage?.()) instance.start()
      })
    },
    setVisible: (visible) => bound.forEach(({ engine }) => engine.setVisible(visible)),
    end() {
      instance.phase = 'ended'
      bound.forEach(({ engine }) => engine.unmount())
    },
  }

  // A behavior or a mixin of this view may have put its own actions here.
  const actions = (view.requests = { ...(view.requests as Fields) })
  const bound = Object.keys(requests).map((name) => {
    if (Object.keys(actions).indexOf(name) >= 0) throw nameTakenError(name)
    const request = requests[name]!
    const renderer = createRenderer(instance, name, request)
    const engine = bindRequest(view, request, renderer, () => query || {})
    const { mutate } = engine.actions
    const { forMutate } = renderer
    actions[name] = {
      ...engine.actions,
      mutate: forMutate ? (change: unknown) => mutate(forMutate(change)) : mutate,
    }
    return { engine, renderer, request }
  })
  return instance
}

/** In each function of a request, `this` is the view. */
function bindRequest(
  view: View,
  request: PageRequest,
  { render, afterSuccess, forMerge }: Renderer,
  getQuery: () => Query,
): Engine<unknown, unknown> {
  const { merge, onSuccess } = request
  const settings: Settings<unknown, unknown> = {
    ...request,
    service: (input, context) =>
      request.service.call(view, input, { ...context, page: view, query: getQuery() }),
    next: request.next?.bind(view),
    merge:
      merge &&
      ((loaded, page): unknown => merge.call(view, forMerge ? forMerge(loaded) : loaded, page)),
    onSuccess(data, input) {
      if (!onSuccess) return
      onSuccess.call(view, data, input)
      afterSuccess?.(engine.getState().data)
    },
    onError: request.onError?.bind(view),
  }
  const engine = createEngine({
    settings: () => settings,
    render,
    stopPullDown: stopNativePullDown,
  })
  return engine
}
