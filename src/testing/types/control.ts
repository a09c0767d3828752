export interface HostOptions {
  /**
   * The domain allow-list, as origins such as `'https://api.example.com'`. The port must match as
   * written. Without it every URL is allowed, as in DevTools with the check switched off.
   */
  domains?: readonly string[]
  /**
   * Sends one origin's traffic to another, so that app code keeps its real base URL:
   * `{ 'https://api.example.com': 'http://127.0.0.1:3000' }`.
   */
  resolve?: Record<string, string>
  /** The HTTP methods that the host accepts, in place of those that its vendor documents. */
  methods?: readonly string[]
  /** Milliseconds that a transfer survives `control.hide()` on wx, qq and tt. Default 5000. */
  backgroundGrace?: number
  /** Douyin only: keep cookies, as `cookie.enableStore` in app.json does. Default false. */
  cookieStore?: boolean
}

export interface NativeCall {
  /** The API's name, such as `'request'`, `'uploadFile'` or `'login'`. */
  api: string
  options: Record<string, unknown>
}

/** What a test can do to the simulated phone, and learn from it. No real host has this. */
export interface HostControl {
  /** Every network and login call so far, oldest first, as the platform itself received it. */
  calls: NativeCall[]
  /** Sends the app to the background. */
  hide(): void
  /** Brings the app back to the foreground. */
  show(): void
  /** Drops the network: transfers under way fail, and so do new ones. */
  offline(): void
  /** Restores the network. */
  online(): void
  /** How many app-show, app-hide and network listeners are registered. */
  listenerCount(): number
  /** How many requests, uploads and downloads are running or queued. */
  pendingCount(): number
  /** Puts a file in the host's memory, and returns the path to upload it by. */
  writeFile(name: string, content: string | ArrayBuffer | Uint8Array): string
  /** The content of a written or downloaded file. Throws when there is none. */
  readFile(path: string): Uint8Array
}
