export type * from './control'
export type * from './mini-program'
export type * from './modules'
