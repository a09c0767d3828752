export { createHost } from './create-host'
export type { Host, HostPlatform } from './create-host'
export type { HostControl, HostOptions, NativeCall } from './types'
