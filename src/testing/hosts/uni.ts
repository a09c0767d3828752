import { hasCallback, withPromise } from '../apis/callbacks'
import type { Api } from '../apis/callbacks'
import type { Listener } from '../device/listeners'
import { uniH5 } from '../dialects/browser'
import type { HostOptions } from '../types'
import { alipayHost, webHost } from './native'
import { converting, fromAlipayResponse, positionalStorage } from './wrapping'
import { toAlipayRequest, wrapApis } from './wrapping'
import type { Fields } from './wrapping'

/** A call returns the task when it has any callback, and otherwise a bare promise. */
export function uniOn(host: object): Fields {
  return wrapApis(
    host,
    (api) =>
      (options = {}) =>
        hasCallback(options) ? api(options) : withPromise(options, api).promise,
  )
}

const networkType = (result: Fields) => ({
  ...result,
  networkType: result.networkType === 'NOTREACHABLE' ? 'none' : 'wifi',
})

const ALIPAY_OPTIONS: Record<string, (options: Fields) => Fields> = {
  request: (options) => toAlipayRequest(without(options, 'responseType')),
  uploadFile: (options) => ({ ...without(options, 'name'), fileName: options.name }),
}

const ALIPAY_RESULTS: Record<string, (result: Fields) => Fields> = {
  request: (result) => ('status' in result ? fromAlipayResponse(result) : result),
  downloadFile: (result) => without(result, 'apFilePath'),
  login: (result) => ({ ...without(result, 'authCode'), code: result.authCode }),
  getNetworkType: networkType,
}

function without(fields: Fields, ...names: string[]): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([name]) => !names.includes(name)))
}

/** Alipay's error code is deleted: only its message survives, inside `errMsg`. */
function translate(api: Api, name: string): Api {
  const convert = (result: Fields) => ({
    ...without(ALIPAY_RESULTS[name]?.(result) ?? result, 'error', 'errorMessage'),
    errMsg: result.error ? `${name}:fail ${String(result.errorMessage)}` : `${name}:ok`,
  })
  return (options = {}) =>
    api({
      ...(ALIPAY_OPTIONS[name]?.(options) ?? options),
      ...converting(options, convert, convert),
    })
}

export function uniOnAlipay(options: HostOptions): Fields {
  const my = alipayHost(options)
  const { getAuthCode, ...rest } = my
  const wrapped = new Map<Listener<object> | undefined, Listener<object>>()
  return uniOn({
    ...wrapApis({ ...rest, login: getAuthCode }, translate),
    ...positionalStorage(my),
    onNetworkStatusChange(listener: Listener<object>) {
      const native = wrapped.get(listener) ?? ((status) => listener(networkType({ ...status })))
      wrapped.set(listener, native)
      my.onNetworkStatusChange(native)
    },
    offNetworkStatusChange: (listener?: Listener<object>) =>
      my.offNetworkStatusChange(wrapped.get(listener) ?? listener),
  })
}

export function uniOnWeb(hostOptions: HostOptions): Fields {
  const host = webHost(uniH5, hostOptions)
  const methods = hostOptions.methods ?? uniH5.request.methods
  const notImplemented = () => {
    throw new Error('Method not implemented.')
  }
  const request: typeof host.request = (options) => {
    // A method that uni-app does not list silently becomes GET.
    const method = methods.find((listed) => listed === options.method?.toUpperCase()) ?? 'GET'
    const task = host.request({ ...options, method })
    return { ...task, onHeadersReceived: notImplemented, offHeadersReceived: notImplemented }
  }
  return uniOn({ ...host, request })
}
