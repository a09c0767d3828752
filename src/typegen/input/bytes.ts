import type { Readable } from 'node:stream'
import { MAX_BYTES, tooLarge } from '../limits'

/** Reads a stream to its end. Past the size limit it rejects at once, and discards the rest. */
export function readBytes(stream: Readable): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = []
    let size = 0
    stream.on('data', (chunk: Buffer) => {
      size += chunk.length
      if (size <= MAX_BYTES) chunks.push(chunk)
      else reject(tooLarge())
    })
    stream.on('end', () => resolve(Buffer.concat(chunks)))
    stream.on('error', reject)
  })
}
