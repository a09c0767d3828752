import type { ErrorCode } from '../core/error'

/** What the hosts pass to `fail`. Each fills in its own few fields. */
export interface HostFailure {
  errMsg?: string
  errorMessage?: string
  errno?: number
  errNo?: number
  error?: number
}

// Matched against `<message> #<number>`. Messages may be localised and numbers may be missing, so
// both count. The short numbers are Alipay's. uni-app's `errCode` clashes with WeChat's `errno`.
const CAUSES: [ErrorCode, RegExp][] = [
  ['DOMAIN', /domain|无权|#(4|11|600002)$/],
  // An AbortError that the SDK did not cause is Taro's own timer on H5.
  ['TIMEOUT', /time.?out|timed.out|超时|AbortError|#13$/i],
  // Lower case only: ERR_CONNECTION_ABORTED is the network's doing.
  ['ABORT', /fail:? ?abort|#(9|21101)$/],
  ['INTERRUPTED', /interrupted|background|#(1|600003|10501)$/],
  ['PARSE', /parse|#602302$/],
  ['CONFIG', /(url|method).*invalid|invalid url|param|参数|#(2|600009|600010|20001)$/],
]

/** The error code and the reason for what a host passed to `fail`. */
export function explainFailure(failure: HostFailure): [ErrorCode, string] {
  const message = failure.errMsg || failure.errorMessage || String(failure as Error)
  // A quoted URL may hold any of the words above.
  const clues = `${message.replace(/\S+\/\S*/g, '')} #${failure.errno || failure.errNo || failure.error}`
  const code = CAUSES.find((cause) => cause[1].test(clues))?.[0] || 'NETWORK'
  return [code, code === 'DOMAIN' ? `${message} (add it to the app's domain allow-list)` : message]
}
