import { setImmediate as letOthersRun, setTimeout as sleep } from 'node:timers/promises'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import { currentWork } from '../../work/current.js'
import { isPauseDue, LONGEST_STRETCH_MS } from '../../work/pace.js'
import { SqliteReaders } from './sqlite-readers.js'
import { lookupTest, withoutRepeatedSubqueries } from './sqlite-statements.js'
import { trimLog } from './trim-log.js'
import { unpacking } from './unpacking.js'

type Factory = Pick<PrismaBetterSqlite3, 'provider' | 'adapterName' | 'connect'>
type Adapter = Awaited<ReturnType<Factory['connect']>>
type Transaction = Awaited<ReturnType<Adapter['startTransaction']>>

export type SqliteAdapterOptions = {
  /** The database file, with or without `file:`. */
  url: string
  /** How long a write waits for another process, such as an import. Default: 10 minutes. */
  busyTimeoutMs?: number
}

/**
 * A Prisma adapter for SQLite that isolates transactions.
 *
 * Prisma's own runs every caller on one connection: while a transaction is open, other callers read
 * its uncommitted rows, and their acknowledged writes vanish if it rolls back. Here writes take turns
 * on one connection, and reads use a second, which WAL lets go on meanwhile.
 */
export function sqliteAdapter({ url, busyTimeoutMs = 600_000 }: SqliteAdapterOptions): Factory {
  if (/^(file:)?(:memory:)?$/.test(url)) {
    throw new TypeError(`sqliteAdapter needs a file, since it opens two connections; got "${url}".`)
  }
  const stock = new PrismaBetterSqlite3({ url })
  return {
    provider: stock.provider,
    adapterName: stock.adapterName,
    async connect() {
      const writer = await stock.connect()
      await retryWhileBusy(() => writer.executeScript('PRAGMA journal_mode = WAL'), busyTimeoutMs)
      // SQLite's own waiting would block the event loop, so the writer waits in retryWhileBusy.
      await writer.executeScript('PRAGMA synchronous = FULL; PRAGMA busy_timeout = 0')
      // The log would otherwise stay as large as the largest import.
      await writer.executeScript('PRAGMA journal_size_limit = 16777216')
      const reader = await stock.connect()
      await reader.executeScript('PRAGMA query_only = ON; PRAGMA cache_size = -65536')
      return unpacking(isolate(readsOn(reader, url), writer, busyTimeoutMs, () => trimLog(stock)))
    },
  }
}

type Reads = Pick<Adapter, 'queryRaw' | 'dispose'>

/** SQLite blocks the thread that it runs on, so a request reads here only what is surely quick. */
function readsOn(connection: Adapter, url: string): Reads {
  const readers = new SqliteReaders(url)
  const isLookup = lookupTest(connection)
  return {
    async queryRaw(given) {
      const query = { ...given, sql: withoutRepeatedSubqueries(given.sql) }
      const work = currentWork()
      if (work && !(await isLookup(query))) return readers.read(work, query)
      return connection.queryRaw(query)
    },
    async dispose() {
      await readers.close()
      await connection.dispose()
    },
  }
}

function isolate(
  reader: Reads,
  writer: Adapter,
  busyTimeoutMs: number,
  trim: () => Promise<void>,
): Adapter {
  let lastTurn = Promise.resolve()

  /** Waits for the writes before it, and returns the function that lets the next one in. */
  function takeTurn(): Promise<() => void> {
    const previous = lastTurn
    let endTurn: () => void
    lastTurn = new Promise(resolve => (endTurn = resolve))
    return previous.then(() => endTurn)
  }

  async function write<T>(statement: () => Promise<T>): Promise<T> {
    const endTurn = await takeTurn()
    return retryWhileBusy(statement, busyTimeoutMs).finally(endTurn)
  }

  return {
    provider: writer.provider,
    adapterName: writer.adapterName,
    queryRaw: query =>
      onlyReads(query.sql) ? reader.queryRaw(query) : write(() => writer.queryRaw(query)),
    executeRaw: query => write(() => writer.executeRaw(query)),
    executeScript: script => write(() => writer.executeScript(script)),
    async startTransaction() {
      if (isPauseDue()) await letOthersRun() // a mutation of many items has a transaction for each
      const endTurn = await takeTurn()
      try {
        // A deferred transaction would fail at its first write if another process wrote meanwhile.
        await retryWhileBusy(() => writer.executeScript('BEGIN IMMEDIATE'), busyTimeoutMs)
      } catch (error) {
        endTurn()
        throw error
      }
      return transactionOn(writer, endTurn, trim)
    },
    // Prisma assumes SQLite's old limit of 999, which spatial filters exceed.
    getConnectionInfo: () => ({ maxBindValues: 32766, supportsRelationJoins: false }),
    async dispose() {
      await reader.dispose()
      await write(() => writer.dispose())
    },
  }
}

function transactionOn(
  writer: Adapter,
  endTurn: () => void,
  trim: () => Promise<void>,
): Transaction {
  let isOpen = true
  let lastPause = performance.now()

  async function whileOpen<T>(statement: () => Promise<T>): Promise<T> {
    if (performance.now() - lastPause > 2 * LONGEST_STRETCH_MS) {
      await letOthersRun()
      lastPause = performance.now()
    }
    // A late statement would otherwise run inside the next caller's transaction.
    if (!isOpen) throw new Error('The transaction has already ended.')
    return statement()
  }
  const run = (sql: string) => whileOpen(() => writer.executeScript(sql))

  async function rollback() {
    if (!isOpen) return
    isOpen = false
    // After some faults, such as a full disk, SQLite has rolled back already and this one fails.
    await (async () => writer.executeScript('ROLLBACK'))().catch(() => {})
    await trim().catch(() => {}) // such as when another process has begun to write
    endTurn()
  }

  return {
    provider: writer.provider,
    adapterName: writer.adapterName,
    options: { usePhantomQuery: true }, // we send COMMIT and ROLLBACK, not Prisma
    queryRaw: query =>
      whileOpen(() => writer.queryRaw({ ...query, sql: withoutRepeatedSubqueries(query.sql) })),
    executeRaw: query => whileOpen(() => writer.executeRaw(query)),
    createSavepoint: name => run(`SAVEPOINT ${name}`),
    rollbackToSavepoint: name => run(`ROLLBACK TO ${name}`),
    releaseSavepoint: name => run(`RELEASE SAVEPOINT ${name}`),
    rollback,
    async commit() {
      try {
        await run('COMMIT')
      } catch (error) {
        await rollback()
        throw error
      }
      isOpen = false
      endTurn()
    },
  }
}

function onlyReads(sql: string): boolean {
  if (/^\s*(SELECT|EXPLAIN)\b/i.test(sql)) return true
  return /^\s*WITH\b/i.test(sql) && !/\b(INSERT|UPDATE|DELETE|REPLACE\s+INTO)\b/i.test(sql)
}

async function retryWhileBusy<T>(statement: () => Promise<T>, timeoutMs: number): Promise<T> {
  const deadline = Date.now() + timeoutMs
  for (let pauseMs = 1; ; pauseMs = Math.min(pauseMs * 2, 50)) {
    try {
      return await statement()
    } catch (error) {
      const code = (error as { cause?: { originalCode?: string } }).cause?.originalCode
      if (!code?.startsWith('SQLITE_BUSY') || Date.now() > deadline) throw error
      await sleep(pauseMs)
    }
  }
}
