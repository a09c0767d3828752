import { Buffer } from 'node:buffer'
import { types } from 'node:util'

/** Copies into an ArrayBuffer of the caller's realm: under jest, Node's own fail `instanceof`. */
export function toArrayBuffer(bytes: Uint8Array): ArrayBuffer {
  const buffer = new ArrayBuffer(bytes.length)
  new Uint8Array(buffer).set(bytes)
  return buffer
}

/** The bytes of a string or of an ArrayBuffer from any realm; nothing for other values. */
export function rawBytes(data: unknown): Buffer | undefined {
  if (typeof data === 'string') return Buffer.from(data)
  return types.isArrayBuffer(data) ? Buffer.from(new Uint8Array(data)) : undefined
}

export function withoutBom(text: string): string {
  return text.replace(/^\uFEFF/, '')
}

export function parseJsonOr(text: string, fallback: unknown): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return fallback
  }
}
