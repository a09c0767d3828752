/** A place for one value. Each method may be synchronous or return a promise. */
export interface Store<Value = unknown> {
  /** `undefined`, `null` and `''` all mean that nothing is stored. */
  getValue(): Value | null | undefined | Promise<Value | null | undefined>
  setValue(value: Value): unknown
  clearValue(): unknown
}
