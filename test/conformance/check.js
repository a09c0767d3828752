// The few assertions that the cases need. They run in a browser too, so there is no `expect`.
import { RequestError } from 'prequest-mini'

export function equal(actual, expected) {
  const [got, wanted] = [actual, expected].map((value) => JSON.stringify(value))
  if (got !== wanted) throw new Error(`Expected ${wanted}, got ${got}`)
}

/** Resolves to the call's error, after checking that it is a RequestError with this code. */
export async function rejects(call, code) {
  const error = await call.then(
    (result) => Promise.reject(new Error(`Expected ${code}, got ${JSON.stringify(result)}`)),
    (reason) => reason,
  )
  if (error instanceof RequestError && error.code === code) return error
  throw new Error(`Expected ${code}, got ${error?.code}: ${error?.message}`, { cause: error })
}

export const bytesOf = (buffer) => [...new Uint8Array(buffer)]

/** The UTF-8 of a text, in hex. */
export const hexOf = (text) =>
  encodeURIComponent(text).replace(
    /%(..)|./g,
    (char, hex) => hex ?? char.charCodeAt(0).toString(16),
  )

/** Follows one request on the server: pass `id` among its params. */
export function track(api) {
  const id = Math.random().toString(36).slice(2)
  const ask = (path, name) => api.get(path, { params: { milestone: `${id}:${name}` } })
  return {
    id,
    until: (name) => ask('/until', name),
    has: async (name) => (await ask('/reached', name)).data,
    release: () => api.get('/release', { params: { for: id } }),
  }
}
