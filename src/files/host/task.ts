// What the task of an upload or a download tells, in one shape on all hosts.

import { ignore, recover } from '../../base/thenable'
import { parseHeaderText } from '../../http/headers'
import { toProgress, type Progress } from '../../http/progress'

/** WeChat's result has no headers, but its task tells them. */
export interface ReceivedHeaders {
  header?: unknown
  cookies?: unknown
}

interface TransferTask {
  onProgressUpdate?(listener: (event: Record<string, number | undefined>) => void): void
  onHeadersReceived?(listener: (event: ReceivedHeaders) => void): void
}

/** Listens to a task. The object that it returns is filled in when the headers come. */
export function watchTransfer(
  hostTask: unknown,
  onProgress?: (progress: Progress) => void,
): ReceivedHeaders {
  const task = Object(hostTask) as TransferTask
  const received: ReceivedHeaders = {}

  function keepHeaders({ header, cookies }: ReceivedHeaders): void {
    // Taro on H5 gives the headers as one text.
    received.header = typeof header === 'string' ? parseHeaderText(header) : header
    received.cookies = cookies
  }
  // In uni-app on H5 the method may exist, and throw.
  recover(() => task.onHeadersReceived?.(keepHeaders), ignore)

  if (onProgress) {
    task.onProgressUpdate?.((event) => {
      const loaded = event.totalBytesSent ?? event.totalBytesWritten
      const total = event.totalBytesExpectedToSend ?? event.totalBytesExpectedToWrite
      onProgress(toProgress(loaded, total, event.progress))
    })
  }
  return received
}
