type Fields = Record<string, unknown>

/** Copies arrays and plain objects in depth. Buffers, dates and class instances are shared. */
export function copy<Value>(value: Value): Value {
  return copyInto({}, { value }).value as Value
}

/** `copies` keeps a cycle a cycle, which is left for the encoder to report. */
export function copyInto(target: Fields, source: object, copies?: Map<unknown, unknown>): Fields {
  for (const key of Object.keys(source)) {
    let value = (source as Fields)[key]
    const isArray = Array.isArray(value)
    // Hosts hand over objects from other realms, so Object.prototype itself is no test.
    if (
      isArray ||
      (value &&
        typeof value === 'object' &&
        !Object.getPrototypeOf(Object.getPrototypeOf(value) || value))
    ) {
      copies = (copies || new Map()).set(source, target)
      value = copies.get(value) || copyInto((isArray ? [] : {}) as Fields, value as object, copies)
    }
    // Makes `__proto__` an ordinary key, so that assigning it keeps the data and the prototype.
    if (key === '__proto__')
      Object.defineProperty(target, key, { enumerable: true, writable: true })
    target[key] = value
  }
  return target
}
