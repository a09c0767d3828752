// Reads a downloaded file back, which is the only way to see a download's body.

import { promiseOf } from '../../base/thenable'
import { findGlobalHost } from '../../host/global-host'

interface FileCall<Result> {
  filePath: string
  encoding?: string
  success(result: Result): void
  fail(): void
}

interface FileSystem {
  getFileInfo(call: FileCall<{ size: number }>): void
  readFile(call: FileCall<{ data: unknown }>): void
}

/** Resolves to a file's text, or to nothing if it is larger than `maxBytes` or cannot be read. */
export function readSmallFile(filePath: string, maxBytes: number): Promise<unknown> {
  const read = /^blob:/.test(filePath) ? readBlob : readOnHost
  return promiseOf(() => read(filePath, maxBytes)).catch(() => undefined)
}

function readBlob(url: string, maxBytes: number): Promise<unknown> {
  return fetch(url)
    .then((response) => response.blob())
    .then((blob) => (blob.size <= maxBytes ? new Response(blob).text() : undefined))
}

function readOnHost(filePath: string, maxBytes: number): Promise<unknown> | undefined {
  const host = findGlobalHost('getFileSystemManager')
  const files = host?.getFileSystemManager?.() as FileSystem | undefined
  if (!files) return undefined
  const info = new Promise<{ size: number }>((success, fail) =>
    files.getFileInfo({ filePath, success, fail }),
  )
  return info.then(({ size }) => {
    if (size > maxBytes) return undefined
    return new Promise((resolve, fail) =>
      files.readFile({ filePath, encoding: 'utf8', success: ({ data }) => resolve(data), fail }),
    )
  })
}
