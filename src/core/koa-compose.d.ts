// @types/koa-compose would bring in the typings of all of Koa.
declare module 'koa-compose' {
  export default function compose<Context>(
    middleware: ((ctx: Context, next: () => Promise<void>) => unknown)[],
  ): (ctx: Context) => Promise<void>
}
