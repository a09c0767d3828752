import { Refusal } from './refusal'

export const MAX_BYTES = 16 * 1024 * 1024
export const MAX_DEPTH = 200

export function tooLarge(): Refusal {
  return new Refusal('the JSON is larger than 16 MB; a part of it gives the same types', 413)
}

export function tooDeep(): Refusal {
  return new Refusal(`the data is nested more than ${MAX_DEPTH} levels deep`)
}
