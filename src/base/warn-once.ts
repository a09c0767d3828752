/** `detail` is printed too, but does not make the message a new one. */
export type Warn = (message: string, detail?: string) => void

/** Returns a function that puts a message on the console once, however many calls run into its cause. */
export function createWarnOnce(prefix = ''): Warn {
  const warned = new Set<string>()
  return (message, detail) => {
    if (warned.has(message)) return
    warned.add(message)
    console.warn(`[prequest-mini] ${prefix}${message}${detail ? ` (${detail})` : ''}`)
  }
}

export const warnOnce = /* @__PURE__ */ createWarnOnce()
