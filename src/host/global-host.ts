// For code that is handed no host, or only a function of one, such as `wx.downloadFile`.

type GlobalHost = Record<string, ((...args: unknown[]) => unknown) | undefined> | undefined

declare const my: GlobalHost, tt: GlobalHost, wx: GlobalHost
declare const swan: GlobalHost, qq: GlobalHost, dd: GlobalHost

/** The platform's global that has a given API. Builds of Taro and uni-app have it too. */
export function findGlobalHost(api: string): GlobalHost {
  // `my` and `tt` come before `wx`, as those hosts and ported apps define an imitation of it.
  const hosts = [
    typeof my === 'undefined' ? undefined : my,
    typeof tt === 'undefined' ? undefined : tt,
    typeof wx === 'undefined' ? undefined : wx,
    typeof swan === 'undefined' ? undefined : swan,
    typeof qq === 'undefined' ? undefined : qq,
    typeof dd === 'undefined' ? undefined : dd,
  ]
  return hosts.find((host) => host?.[api])
}
