// What the examples in the docs take as given.
import type { create } from 'prequest-mini'

declare global {
  const api: ReturnType<typeof create<typeof wx.request>>

  interface User {
    id: number
    name: string
  }
}
