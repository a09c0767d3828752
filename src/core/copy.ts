type Fields = Record<string, unknown>

/** Copies arrays and plain objects in depth. Buffers, dates and class instances are shared. */
export function copy<Value>(value: Value, parents: unknown[] = []): Value {
  // A cycle is left for the encoder to report.
  if (!value || typeof value !== 'object' || parents.indexOf(value) >= 0) return value
  const lineage = parents.concat([value])
  if (Array.isArray(value)) return value.map((item: unknown) => copy(item, lineage)) as Value
  // Hosts hand over objects from other realms, so Object.prototype itself is no test.
  const prototype: unknown = Object.getPrototypeOf(value)
  if (prototype && Object.getPrototypeOf(prototype)) return value
  return copyInto({}, value, lineage) as Value
}

export function copyInto(target: Fields, source: object, parents?: unknown[]): Fields {
  for (const key of Object.keys(source)) {
    // Makes `__proto__` an ordinary key, so that assigning it keeps the data and the prototype.
    if (key === '__proto__')
      Object.defineProperty(target, key, { enumerable: true, writable: true })
    const value = (source as Fields)[key]
    target[key] = typeof value === 'object' ? copy(value, parents) : value
  }
  return target
}
