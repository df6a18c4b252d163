import type { KeystoneContext } from '@keystone-6/core/types'
import { isInTransaction, providerOf } from '../keystone/internals.js'

/** Any number will do, so long as every process uses the same one. */
const WRITE_LOCK_KEY = 4_128_925

/** Long enough for the largest import, and for a save that waits behind it. */
const LONGEST_WRITE_MS = 6 * 60 * 60 * 1000

let lastWrite: Promise<unknown> = Promise.resolve()

/**
 * Runs `work` in a transaction, as the database's only writer. SQLite allows no more than one,
 * and PostgreSQL is held to the same rule: checks such as "is this the last admin?" cannot race,
 * and revision ids rise in the order of their commits.
 *
 * Given a transaction's context, it joins that transaction.
 */
export function writeTransaction<Result>(
  context: KeystoneContext,
  work: (transaction: KeystoneContext) => Promise<Result>,
): Promise<Result> {
  const lockAndWork = async (transaction: KeystoneContext) => {
    if (providerOf(transaction) === 'postgresql') {
      await transaction.prisma.$executeRawUnsafe(`SELECT pg_advisory_xact_lock(${WRITE_LOCK_KEY})`)
    }
    return work(transaction)
  }
  if (isInTransaction(context)) return lockAndWork(context)

  // Writers wait here rather than in the database, where they would use up the readers' connections.
  const result = lastWrite.then(() =>
    context.transaction(lockAndWork, { maxWait: LONGEST_WRITE_MS, timeout: LONGEST_WRITE_MS }),
  )
  lastWrite = result.catch(() => undefined)
  return result
}
