export interface Progress {
  /** Bytes so far. */
  loaded: number
  /** Bytes in all, or 0 if that is not known. */
  total: number
  /** A whole number from 0 to 100. */
  percent: number
}

/** `reported` is the kernel's own percentage, for those that give no byte counts. */
export function toProgress(loaded = 0, total = 0, reported = 0): Progress {
  const percent = total > 0 ? (100 * loaded) / total : isFinite(reported) ? reported : 0
  return {
    loaded,
    total: Math.max(total, 0),
    percent: Math.min(Math.max(Math.floor(percent), 0), 100),
  }
}
