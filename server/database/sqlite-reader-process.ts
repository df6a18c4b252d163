// The process that `SqliteReaders` starts. It reads one statement at a time, and never writes.
import { Worker } from 'node:worker_threads'
import { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3'
import type { SqlQuery } from '@prisma/driver-adapter-utils'
import { pagesOf, type Page } from '../../keystone/sqlite-pages.js'

export type ReaderMessage = 'ready' | Page | { fault: Pick<Error, 'name' | 'message' | 'cause'> }

const [url, serverPid] = process.argv.slice(2)

// Ctrl-C reaches the whole group of processes, while the server still has requests to finish.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => {})

// A statement blocks this thread, so another one has to notice that the server was killed.
new Worker(
  `setInterval(() => process.ppid === ${Number(serverPid)} || process.kill(process.pid, 'SIGKILL'), 1000)`,
  { eval: true },
).unref()

const send = (message: ReaderMessage) => new Promise(sent => process.send!(message, sent))

const adapter = await new PrismaBetterSqlite3({ url, fileMustExist: true }).connect()
await adapter.executeScript('PRAGMA query_only = ON; PRAGMA cache_size = -16384')

process.on('message', async (query: SqlQuery) => {
  try {
    for await (const page of pagesOf(adapter, query)) await send(page)
  } catch (error) {
    const { name, message, cause } = error as Error
    await send({ fault: { name, message, cause } })
  }
})
await send('ready')
