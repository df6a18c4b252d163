// The request that a piece of code works for is known without being passed along, so that it
// reaches every route, resolver and hook, and the database adapters beneath Prisma.
import { AsyncLocalStorage } from 'node:async_hooks'
import type { SqlResultSet } from '@prisma/driver-adapter-utils'
import { Work } from './work.js'

/** Stands between one Prisma call and the database. `read` runs the call's statement. */
export type RowSource = (read: () => Promise<SqlResultSet>) => Promise<SqlResultSet>

/** What is known above Prisma about one read, for the code beneath. */
export type ReadHints = {
  rowSource?: RowSource
  /** Of this list's page, only these columns will be looked at. */
  page?: { listKey: string; columns: string[] }
}

// One storage for all, since each adds to the price of every promise in the process.
const storage = new AsyncLocalStorage<{ work: Work } & ReadHints>()

/** Undefined in commands and imports, and in a project that only uses the fields. */
export const currentWork = (): Work | undefined => storage.getStore()?.work

export const currentHints = (): ReadHints => storage.getStore() ?? {}

export function runAs<Result>(work: Work, task: () => Result, hints?: ReadHints): Result {
  return storage.run({ work, ...hints }, task)
}

/** Runs a task against the current request's deadline, if there is one. */
export async function timed<Result>(task: () => Promise<Result>): Promise<Result> {
  return currentWork()?.timed(task) ?? task()
}

const SHARED_DEADLINE_SECONDS = 600

/** For what serves many requests, such as an index: it goes on when the one that began it ends. */
export function asSharedWork<Result>(task: () => Result): Result {
  return currentWork() ? runAs(new Work('server', SHARED_DEADLINE_SECONDS), task) : task()
}
