import { assertFunction, RequestError } from '../core/error'
import type { SchemaIssue, StandardSchema } from '../core/schema'
import { andThen } from '../core/thenable'
import type { Middleware } from '../core/types'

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
  return (ctx, next) => {
    const { request } = ctx
    const { schema, unwrap } = request as typeof request & { schema?: Partial<StandardSchema> }
    if (!schema || request.validate === false) return next()
    const standard = schema['~standard'] as StandardSchema['~standard']
    assertFunction(standard?.validate, "schema['~standard'].validate")

    return next().then(() => {
      const { response } = ctx
      // On an unwrapping client, the schema describes the field that the call resolves to.
      const holder = Object(typeof unwrap === 'string' ? response.data : response) as Record<
        string,
        unknown
      >
      const field = typeof unwrap === 'string' ? unwrap : 'data'
      return andThen(standard.validate(holder[field]), (result) => {
        if (result.issues) {
          const reason = result.issues.slice(0, 3).map(describe).join('; ')
          throw new RequestError('VALIDATION', reason, { request, response, cause: result.issues })
        }
        holder[field] = result.value
      })
    })
  }
}

function describe({ path, message }: SchemaIssue): string {
  const names = Array.from(path || [], (step) => String(typeof step === 'object' ? step.key : step))
  return `${['data'].concat(names).join('.')}: ${message}`
}
