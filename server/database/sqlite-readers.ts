import { fork, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import type { SqlQuery, SqlResultSet } from '@prisma/driver-adapter-utils'
import { LimitError } from '../../errors/limit-error.js'
import { limits } from '../../work/limits.js'
import { Turns } from '../../work/turns.js'
import type { Work } from '../../work/work.js'
import { boundedRead, type Watch } from './bounded-read.js'
import type { ReaderMessage } from './sqlite-reader-process.js'

const IDLE_MS = 10_000
/** Starting a process takes far longer than most statements, so these wait for a busy one first. */
const PATIENCE_MS = 50

const beyondSqlite =
  /at most 64 tables|Expression tree is too large|Recursion limit|too many SQL var/

/**
 * Runs requests' reads in processes of their own. better-sqlite3 blocks its thread and offers no
 * way to interrupt a statement, not even in a worker: only a process can be ended at any moment.
 */
export class SqliteReaders {
  readonly #connections = new Turns(limits.costlyInAll + 1)
  readonly #all = new Set<ChildProcess>()
  /** The most recently used is last, and has the warmest cache. */
  readonly #idle: { reader: ChildProcess; timer: NodeJS.Timeout }[] = []
  readonly #waiting = new Set<(reader: ChildProcess) => void>()

  constructor(private readonly url: string) {}

  read(work: Work, query: SqlQuery): Promise<SqlResultSet> {
    return boundedRead(work, this.#connections, query.sql, async watch => {
      const reader = await this.#take()
      try {
        watch.signal.throwIfAborted()
        watch.start()
        return await ask(reader, query, watch)
      } finally {
        this.#giveBack(reader)
      }
    })
  }

  /** Waits for them to end, so that the last connection can move the log into the database. */
  async close(): Promise<void> {
    await Promise.all([...this.#all].map(reader => reader.kill('SIGKILL') && once(reader, 'exit')))
  }

  async #take(): Promise<ChildProcess> {
    for (let idle; (idle = this.#idle.pop());) {
      clearTimeout(idle.timer)
      if (isUsable(idle.reader)) return idle.reader
    }
    if (this.#all.size === 0) return this.#start()
    return new Promise(resolve => {
      const timer = setTimeout(() => {
        if (this.#waiting.delete(receive)) resolve(this.#start())
      }, PATIENCE_MS)
      const receive = (reader: ChildProcess) => {
        clearTimeout(timer)
        resolve(reader)
      }
      this.#waiting.add(receive)
    })
  }

  #giveBack(reader: ChildProcess): void {
    if (!isUsable(reader)) return
    const [receive] = this.#waiting
    if (this.#waiting.delete(receive)) return receive(reader)
    const retire = () => {
      if (this.#idle.length > 1) this.#idle.shift()!.reader.kill('SIGKILL')
    }
    this.#idle.push({ reader, timer: setTimeout(retire, IDLE_MS).unref() })
  }

  #start(): Promise<ChildProcess> {
    const reader = fork(
      new URL('./sqlite-reader-process.js', import.meta.url),
      [this.url, String(process.pid)],
      { serialization: 'advanced', execArgv: ['--max-semi-space-size=2'], stdio: 'inherit' },
    )
    this.#all.add(reader)
    return new Promise((resolve, reject) => {
      const gone = (cause: unknown) => {
        this.#all.delete(reader)
        reject(new Error('A process to read the database could not be started.', { cause }))
      }
      reader.on('error', gone).once('exit', gone)
      reader.once('message', () => resolve(reader))
    })
  }
}

const isUsable = (reader: ChildProcess) => reader.connected && !reader.killed

function ask(reader: ChildProcess, query: SqlQuery, watch: Watch): Promise<SqlResultSet> {
  return new Promise((resolve, reject) => {
    let result: SqlResultSet | undefined

    function end(error?: unknown) {
      reader.off('message', receive).off('exit', lost)
      watch.signal.removeEventListener('abort', stop)
      if (error) reject(error)
      else resolve(result!)
    }
    const lost = () => end(new Error('The process that read the database has ended.'))
    function stop() {
      reader.kill('SIGKILL')
      end(watch.signal.reason)
    }
    function receive(message: Exclude<ReaderMessage, 'ready'>) {
      if ('fault' in message) return end(toError(message.fault))
      result = result ? append(result, message) : message
      watch.add(message.bytes)
      if (message.isLast) end()
    }

    reader.on('message', receive).on('exit', lost)
    watch.signal.addEventListener('abort', stop)
    reader.send(query)
  })
}

function append(result: SqlResultSet, page: SqlResultSet): SqlResultSet {
  // A computed column gets its type from its values, so a page of nulls says nothing about it.
  page.columnTypes.forEach((type, column) => {
    const isNews =
      type !== result.columnTypes[column] && page.rows.some(row => row[column] !== null)
    if (isNews) result.columnTypes[column] = type
  })
  for (const row of page.rows) result.rows.push(row)
  return result
}

function toError(fault: Pick<Error, 'name' | 'message' | 'cause'>): Error {
  if (!beyondSqlite.test(fault.message)) return Object.assign(new Error(), fault)
  return new LimitError(
    `The filter is more than SQLite can take (${fault.message}). Split it into several queries.`,
  )
}
