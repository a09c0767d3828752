const { launch } = require('../../demo-miniprogram/headless/runtime')
const { until } = require('../../demo-miniprogram/headless/until')

/** Taro hands its whole element tree to `setData`: `cn` are children, `v` is text, `uid` an id. */
const flatten = (node) => (node ? [node, ...(node.cn ?? []).flatMap(flatten)] : [])

/** A journey's screen for a Taro build that runs in a VM, with `phone` as the global `name`. */
function createTaroScreen(build, name, phone) {
  let app
  const page = () => app.pages.at(-1)
  const nodes = () => flatten(page().data.root)

  phone.navigateTo = ({ url }) => void app.open(url.split('?')[0].slice(1))
  const globals = { [name]: phone }
  if (name === 'my') {
    phone.canIUse = (api) => api in phone
    globals.navigator = { userAgent: '' }
  }

  async function fire(id, type, detail) {
    const { sid } = await until(
      () => nodes().find(({ uid }) => uid === id),
      () => `#${id}`,
    )
    const target = { id, dataset: { sid } }
    page().eh({ type, target, currentTarget: target, detail })
  }

  return {
    streams: name === 'wx',
    launch() {
      app = launch(build, globals)
      app.open('pages/shop/index')
    },
    tap: (id) => fire(id, 'tap', {}),
    async type(id, value) {
      await fire(id, 'input', { value })
    },
    back: () => app.back(),
    text: () => [...nodes().map(({ v }) => v ?? ''), ...phone.toasts].join(''),
  }
}

module.exports = { createTaroScreen }
