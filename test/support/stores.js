/** A store that goes through JSON, as host storage does. */
export function jsonStore(initial) {
  const store = {
    text: JSON.stringify(initial),
    getValue: () => store.text && JSON.parse(store.text),
    setValue: (value) => (store.text = JSON.stringify(value)),
    clearValue: () => (store.text = undefined),
  }
  return store
}

const always = (method) => ({ getValue: method, setValue: method, clearValue: method })

/** Ways in which storage goes wrong, for `test.each`. */
export const BROKEN_STORES = [
  [
    'throws',
    always(() => {
      throw new Error('storage limit exceeded')
    }),
  ],
  ['rejects', always(() => Promise.reject(new Error('storage limit exceeded')))],
  ['never answers', always(() => new Promise(() => {}))],
  ['holds a line break', always(() => 'a\nb')],
  ['holds wrong fields', always(() => ({ version: 1, entries: [null, 7, {}], cookies: 'x' }))],
]
