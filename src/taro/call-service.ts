import { onAbort, type AbortSignalLike } from '../core/abort'
import type { Service } from './request-types'

type Fields = Record<string, unknown> | undefined

/** Calls the service under a signal. Resolves to its data, and always rejects with an `Error`. */
export function callService<Input, Data>(
  service: Service<Input, unknown>,
  input: Input,
  signal: AbortSignalLike,
): Promise<Data> {
  return new Promise((resolve) => {
    const call: (PromiseLike<unknown> & { abort?(): void }) | undefined = service(input, { signal })
    onAbort(signal, () => call?.abort?.())
    resolve(call)
  }).then(
    (result) => dataOf(result as Fields) as Data,
    (reason) => Promise.reject(toError(reason as Fields)),
  )
}

function dataOf(result: Fields): unknown {
  const isResponse = typeof result?.statusCode === 'number' && result.headers && 'data' in result
  return isResponse && !('filePath' in result) ? result.data : result
}

/** Taro's own APIs, such as `login`, reject with plain objects. */
function toError(reason: Fields): Error {
  if (typeof reason?.message === 'string') return reason as unknown as Error
  const message = (reason?.errMsg || reason?.errorMessage || reason) as string
  return Object.assign(new Error(message), { cause: reason })
}
