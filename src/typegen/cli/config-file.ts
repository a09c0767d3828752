import { existsSync } from 'node:fs'
import path from 'node:path'
import { pathToFileURL } from 'node:url'
import { assertConfig, type ResponseTypesConfig } from '../batch/config'
import { messageOf } from '../refusal'
import { withJsonFile } from './json-file'

const DEFAULTS = ['mjs', 'js', 'cjs', 'json'].map((ending) => `prequest-mini.config.${ending}`)

export function findConfig(given: string | undefined): string {
  const file = (given === undefined ? DEFAULTS : [given]).find((name) => existsSync(name))
  if (file) return file
  throw new Error(
    given === undefined
      ? `there is no ${DEFAULTS[0]} here; it exports { baseURL, outPutDir, endpoints }`
      : `${given}: no such file`,
  )
}

/** Paths in a config are relative to its file. */
export async function loadConfig(file: string): Promise<ResponseTypesConfig & { root: string }> {
  const config = (await (file.endsWith('.json')
    ? withJsonFile(file, undefined, (data) => data)
    : importDefault(file))) as ResponseTypesConfig
  assertConfig(config)
  return { ...config, root: path.resolve(path.dirname(file), config.root ?? '.') }
}

async function importDefault(file: string): Promise<unknown> {
  try {
    return ((await import(pathToFileURL(file).href)) as { default?: unknown }).default
  } catch (error) {
    throw new Error(`${file}: ${messageOf(error)}`, { cause: error })
  }
}
