import path from 'node:path'
import simulate from 'miniprogram-simulate'
import { until } from '../../demo-miniprogram/headless/until'

const rootPath = path.join(__dirname, '../../demo-miniprogram/native')
// WeChat's own template compiler is a binary for x64.
const compiler = process.arch === 'x64' ? 'official' : 'simulate'

/** A journey's screen for the native demo, rendered from its WXML by miniprogram-simulate. Set `wx` first. */
export function createNativeScreen() {
  // The simulator knows components only.
  global.Page = ({ data, ...methods }) => global.Component({ data, methods })
  const pages = []
  const definitions = {}
  const find = (id) =>
    until(
      () => pages.at(-1).querySelector(`#${id}`),
      () => `#${id}`,
    )

  function open(url) {
    definitions[url] ??= simulate.load(path.join(rootPath, url), { rootPath, compiler })
    const page = simulate.render(definitions[url])
    page.attach(document.createElement('main'))
    pages.push(page)
    page.instance.onLoad?.()
  }

  return {
    streams: true,
    launch: () => open('/pages/shop/index'),
    async tap(id) {
      const element = await find(id)
      const link = element.toJSON().attrs.find(({ name }) => name === 'url')
      if (link) open(link.value)
      else element.dispatchEvent('tap')
    },
    async type(id, value) {
      ;(await find(id)).dispatchEvent('input', { detail: { value } })
    },
    back: () => pages.pop().instance.onUnload?.(),
    text: () => pages.at(-1).dom.textContent + global.wx.toasts.join(''),
  }
}
