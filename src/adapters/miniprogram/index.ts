import { createClient } from '../../core/client'
import { assertFunction } from '../../core/error'
import type { CallOptions } from '../../core/calls'
import type { NoInfer } from '../../base/no-infer'
import type { Send } from '../../core/options'
import type { Adapter, Client } from '../../core/types'
import { callKernel } from './call-kernel'
import type { Kernel, MiniProgramOptions, MiniProgramResponse } from './types'

/** The adapter behind `create`, for use with `PreQuest.create`. */
export function createAdapter<Api extends Kernel>(
  kernel: Api,
): Adapter<MiniProgramOptions<Api>, MiniProgramResponse<Api>> {
  assertFunction(kernel, 'the kernel, such as wx.request,')
  return (request) => callKernel(kernel, request)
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
export function create<Api extends Kernel>(
  kernel: Api,
  defaults?: NoInfer<CallOptions<MiniProgramOptions<Api>>>,
): Client<MiniProgramOptions<Api>, MiniProgramResponse<Api>> {
  return createClient(createAdapter(kernel) as Send, defaults) as never
}
