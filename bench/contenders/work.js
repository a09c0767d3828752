// What every contender does: one GET, on a kernel that answers at once.
export const BASE_URL = 'https://api.example.com/v1'
export const PATH = '/users'
export const HEADERS = { 'X-Client': 'bench' }
export const params = () => ({ page: 2, size: 20 })

const BODY = '{"id":7,"name":"tea"}'

export const seen = {}

/** Like a host, it parses the body unless asked not to, so that everyone pays for one parse. */
export function kernel(options) {
  seen.options = options
  const data = (options.dataType ?? 'json') === 'json' ? JSON.parse(BODY) : BODY
  const header = { 'Content-Type': 'application/json' }
  const result = { statusCode: 200, header, data, errMsg: 'request:ok' }
  options.success?.(result)
  options.complete?.(result)
  return { abort() {} }
}

export const passThrough = () => [1, 2, 3].map(() => (_ctx, next) => next())
