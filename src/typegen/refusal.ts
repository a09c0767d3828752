/** Input that the type tools turn down. The server answers it with `statusCode`. */
export class Refusal extends Error {
  readonly statusCode: number

  constructor(reason: string, statusCode = 400) {
    super(reason)
    this.statusCode = statusCode
  }
}

export function messageOf(error: unknown): string {
  return (error as Error | undefined)?.message ?? String(error)
}
