import { randomBytes } from 'node:crypto'
import fs from 'node:fs/promises'
import path from 'node:path'
import { inspect } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { giveSpaceBack, keepReserve, rewriteReserve } from './database/reserve.js'
import type { DatabaseSettings } from './settings.js'

/** With less than this free, hardly a save fits. */
const leastRoomBytes = 256 * 1024

const noRoom =
  /ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR_SHMSIZE|database or disk is full|No space left on device|quota exceeded|[cC]ode: '53100'/
/** SQLite reports a used-up quota as it does a broken disk. */
const refusedWrite = /SQLITE_IOERR_WRITE|EFBIG|File too large/

/** What to tell the user, if the error comes of a full disk. */
export function fullDiskMessage(error: unknown): string | undefined {
  // An InputError may quote a user's text, but what caused it does not.
  if (error instanceof InputError) return fullDiskMessage(error.cause)
  // Prisma and Keystone each wrap the driver's error, and in some paths keep only its words.
  const text = inspect(error, { depth: 6 })
  const advice = 'so nothing was written. Free some space, and try again.'
  if (noRoom.test(text)) return `The disk is full, ${advice}`
  if (refusedWrite.test(text)) return `The disk is full, over its quota or faulty, ${advice}`
}

/** Neither a quota nor another machine's disk can be seen from here, until a write fails. */
let hasWriteFailed = false
let served: DatabaseSettings | undefined
let trial: Promise<void> | undefined
let cleanUp = Promise.resolve()
let isCleanUpDue = false

export function watchDiskSpace(database: DatabaseSettings): Promise<void> {
  served = database
  return keepReserve(database)
}

export function noteFullDisk(): void {
  hasWriteFailed = true
  const database = served
  if (!database || isCleanUpDue) return
  // However many writes fail during one clean-up, only one more follows it.
  isCleanUpDue = true
  cleanUp = cleanUp.then(() => {
    isCleanUpDue = false
    return giveSpaceBack(database)
  })
}

/** Whether the database has no room to grow. */
export async function isDiskFull(database: DatabaseSettings): Promise<boolean> {
  if (database.provider === 'sqlite') {
    const { bavail, bsize, blocks } = await fs.statfs(path.dirname(database.file))
    if (blocks > 0 && bavail * bsize < leastRoomBytes) return true
  }
  if (!hasWriteFailed) return false
  await (trial ??= tryWriting(database)
    .then(
      () => void (hasWriteFailed = false),
      error => void (hasWriteFailed = fullDiskMessage(error) !== undefined),
    )
    .finally(() => (trial = undefined)))
  return hasWriteFailed
}

/** Takes some room and gives it back, without the write lock. */
async function tryWriting(database: DatabaseSettings): Promise<void> {
  if (database.provider === 'postgresql') return rewriteReserve(database)
  const file = `${database.file}.write-check`
  await fs
    .writeFile(file, randomBytes(leastRoomBytes), { flush: true })
    .finally(() => fs.rm(file, { force: true }))
}
