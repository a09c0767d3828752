import { createAbortController, onAbort } from '../../base/abort'
import { createIdleTimer } from '../../base/idle-timer'
import { promiseOf } from '../../base/thenable'
import { RequestError } from '../../core/error'
import type { PreparedRequest } from '../../core/options'
import type { TransferOptions } from './transfer'

// Replaces the client's timeout and the host's 60 seconds, as for a stream.
const LONGEST_TRANSFER = 600000

/** Sends a file, with `timeout` as the longest time without progress and not as the time for all of it. */
export function sendUntilStalled(
  request: PreparedRequest & TransferOptions,
  send: (request: PreparedRequest & TransferOptions) => unknown,
): unknown {
  const { timeout = 0, signal, onProgress } = request
  if (!(timeout > 0)) return send(request)

  return new Promise((resolve, reject) => {
    const controller = createAbortController()
    const timer = createIdleTimer(timeout, () => {
      reject(new RequestError('TIMEOUT', `no progress in ${timeout} ms`, { request }))
      controller.abort()
    })
    const stopFollowingCall = onAbort(signal, () => controller.abort(signal?.reason))
    const watched: typeof request = {
      ...request,
      timeout: Math.max(timeout, LONGEST_TRANSFER),
      signal: controller.signal,
      onProgress(progress) {
        timer.restart()
        onProgress?.(progress)
      },
    }
    timer.restart()
    void promiseOf(() => send(watched))
      .then(resolve, reject)
      .then(() => {
        timer.stop()
        stopFollowingCall()
      })
  })
}
