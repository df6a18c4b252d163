import fs from 'node:fs'
import type { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'

const headerBytes = 32
const frameHeaderBytes = 24

/**
 * Cuts what a rolled-back transaction wrote off the end of SQLite's write-ahead log, which would
 * keep that space until the last connection closes. A truncating checkpoint cannot do it on a full
 * disk, since it must first copy the log's committed pages into the database.
 *
 * Only the holder of the write lock appends to the log, and nobody reads past its last commit.
 */
export async function trimLog(factory: Pick<PrismaBetterSqlite3, 'connect'>): Promise<void> {
  const [locker, asker] = [await factory.connect(), await factory.connect()]
  const ask = async (sql: string) => (await asker.queryRaw({ sql, args: [], argTypes: [] })).rows[0]
  try {
    await locker.executeScript('PRAGMA busy_timeout = 0; BEGIN IMMEDIATE')
    const log = `${(await ask('PRAGMA database_list'))[2]}-wal`
    const pageBytes = Number((await ask('PRAGMA page_size'))[0])
    const [isBusy, frames] = (await ask('PRAGMA wal_checkpoint(NOOP)')).map(Number)
    const committed = headerBytes + frames * (frameHeaderBytes + pageBytes)
    if (!isBusy && frames >= 0 && fs.statSync(log).size > committed) fs.truncateSync(log, committed)
  } finally {
    await locker.dispose() // which gives up the lock
    await asker.dispose()
  }
}
