import {
  defineMiddleware,
  ordered,
  RequestError,
  type Middleware,
  type StandardSchema,
} from '../kit'

declare module '../kit' {
  interface RequestOptions {
    /** `false` skips the check against `schema`. */
    validate?: boolean
  }
  interface ErrorCodes {
    VALIDATION: true
  }
}

type Outcome = Awaited<ReturnType<StandardSchema['~standard']['validate']>>
type Issue = NonNullable<Outcome['issues']>[number]

/**
 * Checks the body against the call's `schema`, and replaces it with the schema's output.
 *
 * @example
 * ```ts
 * api.use(validate())
 * const { data } = await api.get('/me', { schema: z.object({ name: z.string() }) })
 * ```
 */
export function validate(): Middleware {
  const middleware = defineMiddleware<{ schema?: StandardSchema }>(
    ['validate', 'schema'],
    (ctx, next) => {
      const { request } = ctx
      const { schema, unwrap } = request
      if (!schema || request.validate === false) return next()
      const standard = schema['~standard']
      if (typeof standard?.validate !== 'function')
        throw new RequestError('CONFIG', "schema['~standard'].validate must be a function")

      return next().then(() => {
        const { response } = ctx
        // The schema describes a success, and this response reports a failure.
        if (response?.resolvedError) return undefined
        // On an unwrapping client, the schema describes the field that the call resolves to.
        const isField = typeof unwrap === 'string'
        const holder = Object(isField ? response.data : response) as Record<string, unknown>
        const field = isField ? unwrap : 'data'

        function accept(outcome: Outcome): void {
          if (outcome.issues) {
            const reason = outcome.issues.slice(0, 3).map(describe).join('; ')
            throw new RequestError('VALIDATION', reason, {
              request,
              response,
              cause: outcome.issues,
            })
          }
          holder[field] = outcome.value
        }
        const outcome = standard.validate(holder[field])
        return 'then' in outcome ? outcome.then(accept) : accept(outcome)
      })
    },
  )
  return ordered('validate', middleware)
}

function describe({ path, message }: Issue): string {
  const names = Array.from(path || [], (step) => String(typeof step === 'object' ? step.key : step))
  return `${['data'].concat(names).join('.')}: ${message}`
}
