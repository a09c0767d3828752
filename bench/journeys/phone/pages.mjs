// `Page`, `setData` and the stack of open pages, for one launch.
const NAVIGATION = 150

const copy = (value) => JSON.parse(JSON.stringify(value ?? null))

/** Each key is a path, such as `orders.data.list[2]`. */
function setData(patch) {
  for (const [path, value] of Object.entries(patch)) {
    const keys = path.match(/[^.[\]]+/g)
    const last = keys.pop()
    keys.reduce((parent, key) => (parent[key] ??= {}), this.data)[last] = copy(value)
  }
}

/** `runFile(name)` runs the file of a page, which calls `Page`. */
export function createPages(clock, runFile) {
  const definitions = {}
  const stack = []
  let opening

  function open(url) {
    const { pathname, searchParams } = new URL(url, 'app:/')
    opening = pathname.split('/')[2]
    if (!definitions[opening]) runFile(opening)
    const definition = definitions[opening]
    const data = copy(definition.data ?? {})
    const page = { ...definition, route: pathname.slice(1), data, setData }
    stack.at(-1)?.onHide?.()
    stack.push(page)
    page.onLoad?.(Object.fromEntries(searchParams))
    page.onShow?.()
    page.onReady?.()
  }

  function goBack() {
    stack.pop().onUnload?.()
    stack.at(-1).onShow?.()
  }

  return {
    open,
    top: () => stack.at(-1),
    Page: (definition) => void (definitions[opening] = definition),
    calls: {
      navigateTo: ({ url }) => void clock.setTimeout(() => open(url), NAVIGATION),
      navigateBack: () => void clock.setTimeout(goBack, NAVIGATION),
    },
  }
}
