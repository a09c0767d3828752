import { RequestError } from 'prequest-mini'

/** A sentence for the user. `error.message` is written for the developer. */
export function explain(error: unknown): string {
  if (!(error instanceof RequestError)) return 'Something went wrong.'
  switch (error.code) {
    case 'HTTP':
      return messageIn(error.response?.data) ?? 'The shop could not do that.'
    case 'ABORT':
      return 'Cancelled.'
    case 'TIMEOUT':
      return 'The shop took too long to answer.'
    case 'NETWORK':
      return 'Cannot reach the shop. Is "npm run demo:api" running?'
    default:
      return 'Something went wrong.'
  }
}

/** An error's body may come from a proxy rather than the API, so nothing is assumed about it. */
function messageIn(body: unknown) {
  return body && typeof body === 'object' && 'message' in body ? String(body.message) : undefined
}
