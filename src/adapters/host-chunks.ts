import type { PreparedRequest } from '../core/options'
import { ignore, recover } from '../core/thenable'
import type { Receiver } from '../http/receiver'
import type { NativeHooks } from './attempt'

interface ChunkedTask {
  onHeadersReceived?(listener: (event: { statusCode?: number; header?: unknown }) => void): void
  onChunkReceived?(listener: (event: { data: ArrayBuffer }) => void): void
}

/** The options that make WeChat report chunks. It is apart so that `create` does not carry it. */
export function chunkedOptions(
  request: PreparedRequest & NativeHooks<ChunkedTask>,
  receiver: Receiver,
) {
  return {
    enableChunked: true,
    getWxInstance(task: ChunkedTask) {
      // uni-app on H5 has these methods, but they throw. The reply then comes whole.
      recover(() => {
        if (!task.onChunkReceived) return
        task.onHeadersReceived?.((event) => receiver.head(event.statusCode, event.header))
        task.onChunkReceived((event) => receiver.chunk(new Uint8Array(event.data)))
        receiver.open()
      }, ignore)
      request.getWxInstance?.(task)
    },
  }
}
