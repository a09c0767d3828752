/** Whether a body is what a login wall or a wrong `baseURL` sends with a 200, in place of data. */
export function isWebPage(body: unknown): boolean {
  return typeof body === 'string' && /^\s*<(!doctype html|html)\b/i.test(body)
}
