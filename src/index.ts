// Types only. Calls may carry the development tools' options in code that never imports /dev.
import './dev/call-options'

export * from './kit'
export { InterceptorMiddleware } from './core/interceptors'
export type { Adapter } from './core/types'

export { create } from './adapters/miniprogram'
export type { MiniProgramOptions, MiniProgramResponse } from './adapters/miniprogram/types'
export { wrapper } from './adapters/wrapper'

export { createWrapper, type Lock } from './storage/lock'
export { hostStore } from './storage/host-store'
export { parseBigInts } from './http/big-ints'

export * from './middleware/auth'
export * from './middleware/cache'
export * from './middleware/cookies'
export * from './middleware/dedupe'
export * from './middleware/envelope'
export * from './middleware/feedback'
export * from './middleware/latest'
export * from './middleware/queue'
export * from './middleware/resume'
export * from './middleware/retry'
export * from './middleware/validate'

export * from './entries/files'
export * from './entries/stream'
