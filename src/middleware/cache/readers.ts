// The owners that show the data of a path, such as views, so that an invalidation can reach them.

import { onAbort } from '../../base/abort'
import { tryOrLog } from '../../base/try-or-log'
import type { CallScope, PreparedRequest } from '../../kit'
import { barePath } from './policy'

/** Which paths have changed on the server. */
export interface Change {
  /** The paths that were named. They count however an owner has loaded them. */
  isNamed(path: string): boolean
  /** A write's own path. Many apps read by POST, so it counts only where it was loaded by GET. */
  isOwn?(path: string): boolean
  writer?: CallScope
}

export interface Readers {
  /** Remembers the paths of a call for as long as its owner wants the result. */
  add(request: PreparedRequest): void
  tell(change: Change): void
}

interface Reading {
  paths: string[]
  wasRead: boolean
}

export function createReaders(): Readers {
  const readings = new Map<CallScope, Reading[]>()

  return {
    add(request) {
      const { callScope: scope, method, path, pathParams } = request
      if (!scope?.onInvalidated) return
      const earlier = readings.get(scope)
      const paths = [barePath({ path, pathParams }), barePath(request)]
      readings.set(scope, (earlier || []).concat({ paths, wasRead: method === 'GET' }))
      if (!earlier) onAbort(scope.signal, () => readings.delete(scope))
    },
    tell({ isNamed, isOwn, writer }) {
      const isChanged = ({ paths, wasRead }: Reading) =>
        paths.some(isNamed) || (wasRead && !!isOwn && paths.some(isOwn))
      // A copy, since an owner that reloads at once adds its new calls.
      new Map(readings).forEach((all, scope) => {
        const changed = all.filter(isChanged)
        if (!changed.length || !readings.has(scope)) return
        const wasRead = changed.every((reading) => reading.wasRead)
        tryOrLog(() => scope.onInvalidated?.({ wasRead, writer }))
      })
    },
  }
}
