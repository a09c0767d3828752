import type { Warn } from '../base/warn-once'
import type { RequestError } from '../kit'

export interface HttpAgent {
  request(options: {
    method: string
    headers: Record<string, string>
    data: unknown
    timeout: number
  }): unknown
}

/** The part of the server's response that matters here. */
interface ServerResult {
  status: boolean
  error?: string | null
}

const TIMEOUT = 10000
// Bounds the memory that samples take while the server is slow.
const MAX_WAITING = 200

/**
 * Returns a function that posts a sample to the type server, in the background. Posts go one at a
 * time, since WeChat gives the whole app only ten connections.
 */
export function createSampleQueue(
  httpAgent: HttpAgent,
  parseResponse: (response: unknown) => unknown,
  warn: Warn,
): (sample: object) => void {
  const waiting: string[] = []

  function postNext(): void {
    void new Promise((resolve) => {
      // The app's defaults may ask for a form, which the server does not take.
      const headers = { 'content-type': 'application/json' }
      const data: unknown = JSON.parse(waiting[0] as string)
      resolve(httpAgent.request({ method: 'POST', headers, data, timeout: TIMEOUT }))
    })
      .then(
        (response) => Promise.resolve(parseResponse(response)).then(checkResult),
        explainFailure,
      )
      .catch((error?: Error) => warn('parseResponse failed', error?.message))
      .then(() => {
        waiting.shift()
        if (waiting.length > 0) postNext()
      })
  }

  function checkResult(response: unknown): void {
    const result = findResult(response)
    if (!result) warn("the response is not the type server's; check httpAgent and parseResponse")
    else if (!result.status) warn(result.error || 'the server rejected a sample')
  }

  function explainFailure(error?: Partial<RequestError>): void {
    const reason = findResult(error?.response)?.error
    if (reason) warn(reason)
    else if (error?.code === 'CONFIG')
      warn('httpAgent cannot post; check its baseURL', error.message)
    else warn('no response from the server; run "npx prequest-mini types serve"', error?.message)
  }

  return (sample) => {
    if (waiting.length >= MAX_WAITING) return
    // Serialised now, before the app can change the response.
    if (waiting.push(JSON.stringify(sample)) === 1) setTimeout(postNext, 0)
  }
}

/** An agent resolves to the response, or unwraps it to the answer, or even to the names in that. */
function findResult(response: unknown): ServerResult | undefined {
  if (Array.isArray(response)) return { status: true }
  return [response, (response as { data?: unknown } | undefined)?.data].find(isResult)
}

function isResult(value: unknown): value is ServerResult {
  return typeof (value as Partial<ServerResult> | undefined)?.status === 'boolean'
}
