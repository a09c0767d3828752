import { PreQuest } from '../core/client'
import { assertFunction } from '../core/error'
import type { HttpResponse, RequestOptions } from '../core/options'
import type { Adapter, CallOptions, Client } from '../core/types'
import { runAttempt, type NativeHooks } from './attempt'
import { explainFailure } from './host-failure'
import { hostOptions, startTask, type Kernel, type NativeTask } from './host-task'

// Baidu's global. It parses the body unless `dataType` is 'string', which Alipay does not know.
declare const swan: unknown

/** The kernel's options that the SDK does not set itself, plus the hooks to its task. */
export type HostOptions<Options, Task> = Omit<
  Options,
  keyof RequestOptions | 'dataType' | 'success' | 'fail' | 'complete'
> &
  NativeHooks<NativeTask<Task>>

/** The uniform response plus the kernel's other result fields, such as WeChat's `cookies`. */
export type HostResponse<Options> = HttpResponse &
  (NonNullable<Options> extends { success?: (result: infer Result) => unknown }
    ? Omit<Result, keyof HttpResponse>
    : unknown)

/** The adapter behind `create`, for use with `PreQuest.create`. */
export function createAdapter<Options, Task>(
  kernel: Kernel<Options, Task>,
): Adapter<HostOptions<Options, Task>, HostResponse<Options>> {
  assertFunction(kernel, 'the kernel, such as wx.request,')
  return (request) =>
    runAttempt(request, (wire, attempt) => {
      const options = hostOptions(request, wire)
      const isBinary = request.responseType === 'arraybuffer'
      options.method = request.method
      options.data = wire.body
      // The hosts disagree on bad JSON and all round big integers, so none of them may parse.
      options.dataType ||= isBinary
        ? 'arraybuffer'
        : typeof swan === 'undefined'
          ? 'text'
          : 'string'
      options.responseType = isBinary ? 'arraybuffer' : 'text'
      return startTask(kernel, options, attempt, explainFailure)
    })
}

/**
 * Makes a client on `wx.request`, `my.request`, `tt.request`, `swan.request`, `qq.request`,
 * `dd.httpRequest`, `Taro.request` or `uni.request`.
 *
 * @example
 * ```ts
 * const api = create(wx.request, { baseURL: 'https://api.example.com' })
 * const { data } = await api.get<User>('/users/:id', { pathParams: { id: 7 } })
 * ```
 */
export function create<Options, Task>(
  kernel: Kernel<Options, Task>,
  defaults?: NoInfer<CallOptions<HostOptions<Options, Task>>>,
): Client<HostOptions<Options, Task>, HostResponse<Options>> {
  return PreQuest.create(createAdapter(kernel), defaults)
}
