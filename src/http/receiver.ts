import type { PreparedRequest } from '../core/options'

/** How an adapter that can stream hands a reply to `stream` while it arrives. */
export interface Receiver {
  /** This kernel will report chunks. Also a sign of life. */
  open(): void
  /** WeChat gives no status in DevTools, and NaN on macOS. */
  head(statusCode: number | undefined, headers: unknown): void
  chunk(bytes: Uint8Array): void
}

export type StreamRequest = PreparedRequest & { receiver?: Receiver }
