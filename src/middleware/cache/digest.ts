/** Digests a text, from memory if the same session has used it lately. */
export type Digest = (text: string, session?: object) => string

const MAX_REMEMBERED = 200
const NO_SESSION = {}

/**
 * Without a JIT, the digest of a request with a long token costs more than the rest of a hit. The
 * remembered texts hold tokens, so they are kept only as long as their session is.
 */
export function createDigest(): Digest {
  const bySession = new WeakMap<object, Map<string, string>>()
  return (text, session = NO_SESSION) => {
    const remembered = bySession.get(session) || new Map<string, string>()
    const known = remembered.get(text)
    if (known) return known
    if (remembered.size >= MAX_REMEMBERED) remembered.clear()
    const made = digest(text)
    bySession.set(session, remembered.set(text, made))
    return made
  }
}

const A = 0x9e3779b1 | 0
const B = 0x85ebca77 | 0
const C = 0xc2b2ae3d | 0
const D = 0x27d4eb2f

/**
 * A 128-bit digest, so that a stored key shows no credential. It is not cryptographic, and it is
 * part of the stored format. Its four hashes share one loop, for engines without a JIT.
 */
export function digest(text: string): string {
  const { imul } = Math
  let a = A
  let b = B
  let c = C
  let d = D
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index)
    a = imul(a ^ code, A)
    b = imul(b ^ code, B)
    c = imul(c ^ code, C)
    d = imul(d ^ code, D)
    // Multiplying moves bits only upward, so these move some down.
    a ^= a >>> 15
    b ^= b >>> 15
    c ^= c >>> 15
    d ^= d >>> 15
  }
  return [a, b, c, d].map((hash) => (hash >>> 0).toString(36)).join('-')
}
