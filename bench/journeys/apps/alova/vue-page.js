/* global Page */
import { effectScope, watchEffect } from 'vue'

/**
 * Stands in for uni-app, since alova's hooks need Vue. `setup(query)` returns the page's methods,
 * and `state`, which is a hook's result. That is kept in the page's data under `name`.
 */
export function vuePage(name, setup) {
  Page({
    onLoad(query) {
      this.scope = effectScope()
      this.scope.run(() => {
        const { state, ...methods } = setup(query)
        Object.assign(this, methods)
        // alova throws a failure unless the page has taken `error`.
        const { data, error, loading, page } = state
        watchEffect(() => {
          this.setData({
            // A paging hook's data is the rows alone.
            [`${name}.data`]: page ? { list: data.value } : data.value,
            // While a retry runs, the user sees a spinner, and not the error before it.
            [`${name}.error`]: loading.value ? null : error.value?.message,
          })
        })
      })
    },
    onUnload() {
      this.scope.stop()
    },
  })
}
