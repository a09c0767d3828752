const { show } = require('./show')

const PAGE_SIZE = 20

/** A list in the page's data under `name`. `get(params)` resolves to one page of it. */
function createList(page, name, get, { preload } = {}) {
  let pages = []
  let preloaded
  let isLoading = false

  const getPage = (pageNo) => get({ pageNo, pageSize: PAGE_SIZE }).then(({ list }) => list)
  const hasMore = () => pages.at(-1)?.length === PAGE_SIZE

  function load(getPages) {
    return show(page, name, async () => {
      isLoading = true
      pages = await getPages().finally(() => (isLoading = false))
      preloaded = preload && hasMore() && getPage(pages.length + 1).catch(() => undefined)
      // A row that has moved between two pages is in both.
      return { list: [...new Map(pages.flat().map((row) => [row.id, row])).values()] }
    })
  }

  return {
    /** Loads the first page, or all the loaded pages side by side. */
    reload() {
      const numbers = Array.from({ length: pages.length || 1 }, (_, index) => index + 1)
      load(() => Promise.all(numbers.map(getPage)))
    },
    loadMore() {
      if (isLoading || !hasMore()) return
      load(async () => [...pages, (await preloaded) || (await getPage(pages.length + 1))])
    },
  }
}

module.exports = { createList }
