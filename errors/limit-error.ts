/** A request that would take more of the server than it may. The message names the limit. */
export class LimitError extends Error {
  override name = 'LimitError'
  /** GraphQL copies these into its answer. */
  readonly extensions = { code: 'KS_LIMITS_EXCEEDED' }

  /** The HTTP status is 422, or 429 when the same request may succeed later. */
  constructor(
    message: string,
    readonly status: 422 | 429 = 422,
  ) {
    super(message)
  }
}

/** The `LimitError` that an error is, or that Keystone has wrapped in it. */
export function limitBehind(error: unknown): LimitError | undefined {
  const cause = (error as { originalError?: unknown } | undefined)?.originalError
  return error instanceof LimitError ? error : cause ? limitBehind(cause) : undefined
}
