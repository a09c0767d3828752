import { withPromise } from '../apis/callbacks'
import type { Api } from '../apis/callbacks'
import { taroH5 } from '../dialects/browser'
import type { HostOptions } from '../types'
import { alipayHost, webHost } from './native'
import { converting, fromAlipayResponse, positionalStorage } from './wrapping'
import { toAlipayRequest, wrapApis } from './wrapping'
import type { Fields } from './wrapping'

/** Every call returns a promise with the task's methods, and it rejects even after `fail` ran. */
export function taroOn(host: object): Fields {
  return wrapApis(host, (api) => (options = {}) => {
    const { promise, task } = withPromise(options, api)
    return Object.assign(promise, task)
  })
}

export function taroOnAlipay(hostOptions: HostOptions): Fields {
  const my = alipayHost(hostOptions)
  const native = my as unknown as Record<'request' | 'uploadFile' | 'downloadFile', Api>
  const withTempPath = (result: Fields) => ({ ...result, tempFilePath: result.apFilePath })
  const withCode = (result: Fields) => ({ ...result, code: result.authCode })

  const translated: Record<string, Api> = {
    request(options = {}) {
      const call = { ...toAlipayRequest(options), ...converting(options, fromAlipayResponse) }
      const { abort } = native.request(call) as Fields
      return { abort }
    },
    uploadFile: (options = {}) => native.uploadFile({ ...options, fileName: options.name }),
    downloadFile: (options = {}) =>
      native.downloadFile({ ...options, ...converting(options, withTempPath) }),
    login: (options = {}) => my.getAuthCode({ ...options, ...converting(options, withCode) }),
  }
  return taroOn({ ...my, ...positionalStorage(my), ...translated })
}

export function taroOnWeb(options: HostOptions): Fields {
  return taroOn(webHost(taroH5, options))
}
