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

// Matched against `<message> #<Alipay's number> @<another host's number>`. Messages may be localised
// and numbers may be missing, so both count. The first match wins: uni-app's abort is 600003 too.
const CAUSES: Partial<Record<ErrorCode, RegExp>> = {
  DOMAIN: /domain list|valid domain|无权|#(4|11) |@600002$/,
  // An AbortError that the SDK did not cause is Taro's own timer on H5.
  TIMEOUT: /timed?.?out|超时|AbortError|#13 /i,
  // Lower case only: ERR_CONNECTION_ABORTED is the network's doing.
  ABORT: /fail:? ?abort|#9 |@21101$/,
  INTERRUPTED: /interrupted|background|#1 |@(600003|10501)$/,
  PARSE: /parse|@602302$/,
  CONFIG: /(url|method).*invalid|invalid url|param|参数|#2 |@(20[12]|600009|600010|20001)$/,
}

export function reportFailure(failure: HostFailure, attempt: Attempt): void {
  // eslint-disable-next-line @typescript-eslint/no-base-to-string -- Taro on H5 passes an Error
  const message = failure.errMsg || failure.errorMessage || String(failure)
  // A quoted URL may hold any of the words above.
  const clues = `${message.replace(/\S*\/\S*/g, '')} #${failure.error} @${failure.errno || failure.errNo || failure.errCode}`
  const code = (Object.keys(CAUSES) as ErrorCode[]).find((name) => CAUSES[name]!.test(clues))
  const cure = code === 'DOMAIN' ? "; add it to the app's domain allow-list" : ''
  attempt.fail(code || 'NETWORK', message + cure, failure)
}
