/** What each command's file exports. */
export type Command = {
  usage: string
  /** May return the exit status. An `InputError` ends with 1, a `UsageError` with 2. */
  run(args: string[]): Promise<number | void>
}

/** A wrong call, as opposed to refused input. */
export class UsageError extends Error {
  override name = 'UsageError'
}
