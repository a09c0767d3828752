import type { ErrorCode } from '../core/error'
import type { Attempt } from './attempt'

/** What the hosts pass to `fail`. Each fills in its own few fields. */
export interface HostFailure {
  errMsg?: string
  errorMessage?: string
  errno?: number
  errNo?: number
  error?: number
  errCode?: number
}

// Matched against `<message> @<errCode> #<number>`. Messages may be localised and numbers missing,
// so both count. The short numbers are Alipay's. `errCode`, Baidu's and uni-app's, clashes with them.
const CAUSES: Partial<Record<ErrorCode, RegExp>> = {
  // Lower case only: NSURLErrorDomain and ERR_CONNECTION_ABORTED are the network's doing.
  DOMAIN: /domain|无权|#(4|11|600002)$/,
  // An AbortError that the SDK did not cause is Taro's own timer on H5.
  TIMEOUT: /timed?.?out|超时|AbortError|#13$/i,
  ABORT: /fail:? ?abort|#(9|21101)$/,
  INTERRUPTED: /interrupted|background|#(1|600003|10501)$/,
  PARSE: /parse|#602302$/,
  CONFIG: /(url|method).*invalid|invalid url|param|参数|@20[12] |#(2|600009|600010|20001)$/,
}

export function reportFailure(failure: HostFailure, attempt: Attempt): void {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- Taro on H5 passes an Error
  const message = failure.errMsg || failure.errorMessage || String(failure)
  // A quoted URL may hold any of the words above.
  const clues = `${message.replace(/\S*\/\S*/g, '')} @${failure.errCode} #${failure.errno || failure.errNo || failure.error}`
  const code = (Object.keys(CAUSES) as ErrorCode[]).find((name) => CAUSES[name]!.test(clues))
  const cure = code === 'DOMAIN' ? "; add it to the app's domain allow-list" : ''
  attempt.fail(code || 'NETWORK', message + cure, failure)
}
