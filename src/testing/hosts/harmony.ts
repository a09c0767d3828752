import { appendQuery, encodeBody } from '../apis/body'
import { parseJsonOr, toArrayBuffer } from '../device/bytes'
import { Device } from '../device/device'
import type { Cause } from '../device/exchange'
import { headerValues, joinHeaders, lowerCaseNames, mergeHeaders } from '../device/headers'
import type { Reply } from '../device/network'
import { MEGABYTE } from '../dialects/dialect'
import { wx } from '../dialects/wechat'
import type { HarmonyError, HarmonyHost, HarmonyRequest } from '../types'
import type { HarmonyRequestOptions, HarmonyResponse, HostOptions } from '../types'

const RULES = { concurrency: Infinity, keepsCookies: false, suspends: false, tempFolder: '' }
const HttpDataType = { STRING: 0, OBJECT: 1, ARRAY_BUFFER: 2 } as const

// Network codes are 2300000 plus curl's.
const FAILURES: Partial<Record<Cause, [code: number, message: string]>> = {
  cut: [2300056, 'Failure when receiving data from the peer'],
  dns: [2300006, "Couldn't resolve host name"],
  invalid: [2300003, 'URL using bad/illegal format or missing URL'],
  method: [401, 'Parameter error'],
  redirects: [2300047, 'Number of redirects hit maximum amount'],
  size: [2300023, 'Failed writing received data to disk/application'],
  timeout: [2300028, 'Timeout was reached'],
  tls: [2300060, 'SSL peer certificate or SSH remote key was not OK'],
}

function toError(cause: Cause): HarmonyError {
  const [code, message] = FAILURES[cause] ?? [2300007, "Couldn't connect to server"]
  return { code, message }
}

function toResponse({ status, lines, body }: Reply, expected?: number): HarmonyResponse {
  const [type = ''] = headerValues(lines, 'content-type')
  const isBinary = /^image\/|octet-stream/.test(type)
  const resultType = expected ?? (isBinary ? HttpDataType.ARRAY_BUFFER : HttpDataType.STRING)
  const decode = () => {
    if (resultType === HttpDataType.ARRAY_BUFFER) return toArrayBuffer(body)
    const text = body.toString()
    return resultType === HttpDataType.OBJECT ? parseJsonOr(text, text) : text
  }
  return {
    responseCode: status,
    result: decode(),
    resultType,
    header: joinHeaders(lowerCaseNames(lines)),
    cookies: headerValues(lines, 'set-cookie').join('\r\n'),
  }
}

type Callback = (error: HarmonyError | undefined, response: HarmonyResponse) => void

function createHttp(device: Device): HarmonyRequest {
  let destroyed = false
  let abort: (() => void) | undefined

  function send(url: string, options: HarmonyRequestOptions, callback: Callback) {
    device.record('request', { url, ...options })
    const { method = 'GET', extraData } = options
    const hasBody = method === 'POST' || method === 'PUT' || method === 'PATCH'
    const headers = mergeHeaders({ 'content-type': 'application/json' }, options.header)
    const methods = device.options.methods ?? wx.request.methods
    // What a destroyed request reports is undocumented, so the fake reports nothing.
    const answer = (error?: HarmonyError, response?: HarmonyResponse) => {
      if (!destroyed) callback(error, response!)
    }
    if (destroyed) return
    abort = device.network.send({
      kind: 'request',
      url: hasBody ? url : appendQuery(String(url), extraData),
      method,
      headers,
      body: hasBody ? encodeBody(extraData, headers) : undefined,
      timeout: options.readTimeout || 60_000,
      maxBytes: options.maxLimit ?? 5 * MEGABYTE,
      refusal: methods.includes(method) ? undefined : 'method',
      onReply: (reply) => answer(undefined, toResponse(reply, options.expectDataType)),
      onFail: (cause) => answer(toError(cause)),
    })
  }

  function request(url: string, options: HarmonyRequestOptions | Callback = {}, done?: Callback) {
    if (typeof options === 'function') return send(url, {}, options)
    if (done) return send(url, options, done)
    return new Promise((resolve, reject) =>
      send(url, options, (error, response) => (error ? reject(error) : resolve(response))),
    )
  }

  return {
    request: request as HarmonyRequest['request'],
    destroy() {
      device.record('destroy', {})
      destroyed = true
      abort?.()
    },
  }
}

/** The `@ohos.net.http` module. */
export function harmonyHost(options: HostOptions): HarmonyHost {
  const device = new Device(RULES, options)
  return { control: device.control, HttpDataType, createHttp: () => createHttp(device) }
}
