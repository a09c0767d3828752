import { copy } from '../core/copy'
import type { HttpResponse } from '../core/options'

/** A response that its holder can change without anyone else seeing it. */
export function copyResponse(response: HttpResponse): HttpResponse {
  const result = copy(response)
  if (Object.prototype.toString.call(result?.data) === '[object ArrayBuffer]')
    result.data = (result.data as ArrayBuffer).slice(0)
  return result
}
