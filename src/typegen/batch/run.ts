import { fetchAdapter } from '../../adapters/web/fetch'
import { PreQuest } from '../../core/prequest'
import type { HttpResponse, PreparedRequest, RequestOptions } from '../../core/options'
import { relativePath } from '../../dev/relative-path'
import { isWebPage } from '../../dev/web-page'
import { loadPrinter } from '../emit/printer'
import type { Drift } from '../infer/drift'
import { logDrift, progressLine, shortPath, type Log } from '../progress'
import { messageOf } from '../errors'
import { toRoute } from '../route'
import type { Target } from '../store/address'
import { openFolder } from '../store/folder'
import { listEndpoints, type Endpoint, type ResponseTypesConfig } from './config'
import { limitConcurrency } from './concurrency'

export interface EndpointResult {
  /** Such as `GET /users/7`. */
  endpoint: string
  /** Only `check` gives `drifted`, and `missing` for an endpoint that has no types yet. */
  outcome: 'created' | 'updated' | 'unchanged' | 'skipped' | 'drifted' | 'missing' | 'failed'
  /** The file that holds its types. */
  file?: string
  drift: Drift[]
  /** Why it `failed`. */
  error?: unknown
}

type Client = NonNullable<ResponseTypesConfig['client']> & { defaults?: RequestOptions }

/** What is left to do for an endpoint when its response has arrived. */
type Finish = () => Omit<EndpointResult, 'endpoint'>

// Without a timeout, an endpoint that never responds would block a CI job forever.
const TIMEOUT = 30_000

export async function runBatch(
  config: ResponseTypesConfig,
  root: string,
  log: Log,
): Promise<EndpointResult[]> {
  const { check, force, strict } = config
  const folder = openFolder(root, config.outPutDir)
  const endpoints = await listEndpoints(config)
  // A check writes nothing, and so needs no ts-morph.
  const print = check ? undefined : await loadPrinter()
  if (print) folder.refreshRoutes(print)
  const client: Client = config.client ?? PreQuest.create(fetchAdapter())
  const { baseURL = client.defaults?.baseURL } = config
  const limit = limitConcurrency(config.concurrency ?? 4)
  const restarted = new Set<string>()

  async function fetchOne({ outPutName, interfaceName, ...options }: Endpoint): Promise<Finish> {
    const request = { baseURL, timeout: client.defaults?.timeout ?? TIMEOUT, ...options }
    if (!config.client && !URL.canParse(request.baseURL ?? '') && !URL.canParse(request.path))
      throw new Error('give the config a client, or a baseURL such as https://api.example.com')
    const route = toRoute(request.method, relativePath(request as PreparedRequest))
    const target: Target = { route, outPutName, interfaceName }
    const known = folder.find(target)
    if (check && !known) return () => ({ outcome: 'missing', drift: [] })
    if (known && !check && !force) return () => ({ outcome: 'skipped', file: known, drift: [] })

    const data = await limit(() => fetchBody(client, request))
    return () => {
      if (!print) {
        const drift = folder.check({ ...target, data })
        if (!drift) return { outcome: 'missing', drift: [] }
        return { outcome: drift.length > 0 ? 'drifted' : 'unchanged', file: known, drift }
      }
      // With `force`, a route's first response starts its types again, and its others are merged in.
      const overwrite = known !== undefined && !restarted.has(known) ? true : undefined
      const { change, file } = folder.learn({ ...target, data, overwrite }, print, strict)
      restarted.add(file)
      return { outcome: change, file, drift: [] }
    }
  }

  const failure = (error: unknown) => ({ outcome: 'failed' as const, drift: [], error })
  const jobs = endpoints.map((given) => {
    const method = given.method ?? client.defaults?.method ?? 'GET'
    return {
      endpoint: `${String(method).toUpperCase()} ${given.path.split('?')[0]}`,
      fetched: fetchOne({ ...given, method }).catch((error) => () => failure(error)),
    }
  })

  // In the order of the list, so that the files do not depend on which response came first.
  const results: EndpointResult[] = []
  for (const { endpoint, fetched } of jobs) {
    const result = { endpoint, ...(await fetched.then((finish) => finish()).catch(failure)) }
    logResult(result, root, log)
    results.push(result)
  }
  return results
}

async function fetchBody(client: Client, request: RequestOptions): Promise<unknown> {
  // A route's type is that of its whole body, also for a client made with `unwrap()`.
  const response = await client.request({ ...request, unwrap: false } as RequestOptions)
  const { data, statusCode, headers } = Object(response) as Partial<HttpResponse>
  // Some envelopes have a `statusCode` too, and so that field alone does not show a response.
  if (statusCode === undefined || !headers)
    throw new Error('client must resolve to the whole response: drop what unwraps it')
  if (data === undefined || data === '') throw new Error(`the ${statusCode} response has no body`)
  if (isWebPage(data)) throw new Error('the response is a web page; check baseURL and the login')
  return data
}

function logResult(
  { endpoint, outcome, file, drift, error }: EndpointResult,
  root: string,
  log: Log,
) {
  if (outcome === 'drifted') logDrift(log, endpoint, drift)
  else if (outcome === 'failed') log(progressLine(outcome, endpoint, messageOf(error)))
  else log(progressLine(outcome, endpoint, file ? shortPath(root, file) : 'has no types yet'))
}
