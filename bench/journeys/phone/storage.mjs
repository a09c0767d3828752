/** The host's storage. It keeps JSON, so that nothing is shared with the app by reference. */
export function createStorage() {
  const texts = new Map()
  return {
    getStorageSync: (key) => (texts.has(key) ? JSON.parse(texts.get(key)) : ''),
    setStorageSync: (key, value) => void texts.set(key, JSON.stringify(value)),
    removeStorageSync: (key) => void texts.delete(key),
  }
}
