import type { HttpResponse } from '../../kit'

/** The response with its JSON body as `data`, also if the call asked for bytes. */
export function readable(response: HttpResponse): HttpResponse {
  return response.json ? { ...response, data: response.json } : response
}

/** Text that was not parsed: HTML, JSON that is cut off, or JSON after a PHP warning. */
export function isErrorPage(body: unknown): boolean {
  return typeof body === 'string' && /^\s*[<[{]|\{"/.test(body)
}
