import type { ErrorCode } from '../core/error'
import type { PreparedRequest } from '../core/options'
import { isThenable } from '../core/thenable'
import { kernelOptions } from '../http/kernel-options'
import type { WireRequest } from '../http/request'
import type { Attempt, Started } from './attempt'
import type { HostFailure } from './host-failure'

/** A function in the style of `wx.request`: options with callbacks in, a task out. */
export type Kernel<Options = never, Task = unknown> = (options: Options) => Task

/** The kernel's task with a sure `abort`, and without the promise that Alipay and Taro mix in. */
export type NativeTask<Task> = { abort(): void } & (Task extends object
  ? Omit<Task, keyof Promise<unknown> | 'abort'>
  : unknown)

interface HostResult extends HostFailure {
  statusCode?: number | string
  status?: number
  header?: unknown
  headers?: unknown
  data?: unknown
}

type Task = Record<string, unknown> & { abort?(): void }

/** The options that request, upload and download share, under every host's names. */
export function hostOptions(request: PreparedRequest, wire: WireRequest): Record<string, unknown> {
  const options = kernelOptions(request)
  options.url = wire.url
  // Alipay and DingTalk read `headers`, the others `header`. Each ignores the other.
  options.header = options.headers = wire.headers
  if (request.timeout) options.timeout = request.timeout
  return options
}

/** Calls a kernel, and reports its outcome through whichever callback or promise it comes. */
export function startTask(
  kernel: Kernel,
  options: Record<string, unknown>,
  attempt: Attempt,
  explain: (failure: HostFailure) => [ErrorCode, string],
): Started {
  function success(result: HostResult = {}): void {
    // Alipay's downloads have no status, and WeChat on macOS gives NaN for a stream.
    const statusCode = Number(result.statusCode || result.status) || 200
    attempt.respond(statusCode, result.header || result.headers, result.data, result)
  }

  function fail(failure?: HostResult): void {
    // Alipay and DingTalk send error statuses, and bodies that they cannot parse, to `fail`.
    if (Number(failure?.statusCode || failure?.status) >= 100) return success(failure)
    const [code, reason] = explain(failure || { errMsg: 'request:fail' })
    attempt.fail(code, reason, failure)
  }

  options.success = success
  options.fail = fail
  const task = kernel(options as never) as Task | undefined
  // Taro and Alipay reject their promise besides calling `fail`.
  if (isThenable(task)) task.then(undefined, fail)

  return { stop: () => task?.abort?.(), handle: () => exposeTask(task, attempt) }
}

/** A stand-in for the task. A task that is a promise would be unwrapped on its way to the user. */
export function exposeTask(native: object | undefined, attempt: Attempt): object {
  const task = native as Task | undefined
  const instance: Task = {}
  // Up to Object.prototype, because a class's methods are not enumerable.
  for (
    let owner = task;
    owner && Object.getPrototypeOf(owner);
    owner = Object.getPrototypeOf(owner) as Task
  ) {
    Object.getOwnPropertyNames(owner).forEach((name) => {
      const member = (task as Task)[name]
      if (!(name in Promise.prototype))
        instance[name] = typeof member === 'function' ? member.bind(task) : member
    })
  }
  instance.abort = attempt.abort
  return instance
}
