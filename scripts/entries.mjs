/** Entries that run on a phone, and so ship as ES5. */
export const DEVICE_ENTRIES = ['index', 'adapters', 'dev', 'taro']
export const NODE_ENTRIES = ['testing', 'typegen']
export const ENTRIES = [...DEVICE_ENTRIES, ...NODE_ENTRIES]

/** An entry's module, relative to src/ and to dist/types/, without its extension. */
export const moduleOf = (entry) => (entry === 'index' ? 'index' : `${entry}/index`)
