// Which modules share a file in the CommonJS builds. Left alone, Rollup makes a small file for each
// set of entries that has code in common. Many small files weigh more, and start later.
import path from 'node:path'
import { moduleOf } from './entries.mjs'

const idOf = (module) => path.resolve(`src/${module}.ts`)
const CORE_ENTRY = idOf(moduleOf('core'))

/** What the usual middleware shares, and so nearly every app has. */
const HELPERS = [
  'base/back-off',
  'base/transient-status',
  'core/around-attempt',
  'core/per-call',
  'middleware/shared/origin',
  'middleware/shared/readable',
  'middleware/shared/resendable',
  'middleware/shared/wait',
  'storage/guard',
  'storage/store',
  'storage/stored-value',
].map(idOf)

/** Rollup's `manualChunks`. All that /core imports, at any depth, is one file. */
export function chunkOf(id, { getModuleInfo }) {
  const inCore = new Set(getModuleInfo(CORE_ENTRY).importedIds)
  for (const module of inCore) getModuleInfo(module).importedIds.forEach((next) => inCore.add(next))
  if (inCore.has(id)) return 'core'
  return HELPERS.includes(id) ? 'helpers' : undefined
}
