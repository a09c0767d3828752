/** A 128-bit digest, so that a key holds no credential in the clear. It is not cryptographic. */
export function digest(text: string): string {
  return [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f]
    .map((multiplier) => {
      let hash = multiplier
      for (let index = 0; index < text.length; index++) {
        hash = Math.imul(hash ^ text.charCodeAt(index), multiplier)
        // Multiplying moves bits only upward.
        hash ^= hash >>> 15
      }
      return (hash >>> 0).toString(36)
    })
    .join('-')
}
