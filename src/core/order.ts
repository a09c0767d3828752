// Middleware that takes a place runs in this order, so that the order of `use` cannot change an
// outcome. It never moves past a middleware without a place, which may count on its neighbours.

import { warnOnce } from '../base/warn-once'
import { assertFunction, configError } from './error'
import type { Layer } from './run'

/** From the outermost layer to the innermost. */
const PLACES = [
  // Shows only the failures that no other layer recovers from.
  'feedback',
  // Aborts a call wherever it waits.
  'latest',
  // Stores only what the layers below accept, and revalidates through all of them.
  'cache',
  // Knows a write before it has a token or cookies, and through all its attempts.
  'dedupe',
  // Changes the body only after the layers below have read it.
  'validate',
  'envelope',
  // Gives a call its token once, for all attempts.
  'auth',
  'resume',
  'retry',
  // Holds a place only while an attempt is with the host.
  'queue',
  // Sees every attempt, and gives it the cookies of the moment when it leaves the queue.
  'cookies',
] as const

export type Place = (typeof PLACES)[number]

/** Puts a client's layers in order. It is set by `ordered`, so an app without that has no such code. */
export let sortLayers: ((layers: Layer[]) => Layer[]) | undefined

/**
 * Makes a middleware run where the built-in one of that name does, whatever the order of `use`.
 *
 * @example
 * ```ts
 * api.use(retry()).use(ordered('auth', myLogin)) // myLogin runs outside retry
 * ```
 */
export function ordered<Middleware extends object>(
  place: Place,
  middleware: Middleware,
): Middleware {
  if (PLACES.indexOf(place) < 0) throw configError(`ordered: the places are ${PLACES.join(', ')}`)
  assertFunction(middleware, "ordered's second argument")
  sortLayers = sortByPlace
  return Object.assign(middleware, { place })
}

/** An insertion sort, in which no layer passes one that has no place. */
function sortByPlace(layers: Layer[]): Layer[] {
  const sorted: Layer[] = []
  for (const layer of layers) {
    const position = positionOf(layer)
    const belongsInside = (other?: Layer) => position >= 0 && positionOf(other) > position
    let index = sorted.length
    while (belongsInside(sorted[index - 1])) index--

    const misplaced = sorted.slice(0, index).find(belongsInside)
    if (misplaced)
      warnOnce(
        `use ${layer.middleware.place} before ${misplaced.middleware.place}: ` +
          'your own middleware is between them, so they cannot change places',
      )
    sorted.splice(index, 0, layer)
  }
  return sorted
}

function positionOf(layer?: Layer): number {
  return PLACES.indexOf(layer?.middleware.place as Place)
}
