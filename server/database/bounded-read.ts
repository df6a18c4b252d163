import { LimitError } from '../../errors/limit-error.js'
import { limits } from '../../work/limits.js'
import type { Turns } from '../../work/turns.js'
import type { Work } from '../../work/work.js'

/** Watches one run of a statement, which must end in the database once the signal says so. */
export type Watch = {
  signal: AbortSignal
  /** Call it once connected, so that connecting does not count as the statement's cost. */
  start(): void
  /** Counts rows that have arrived. */
  add(bytes: number): void
}

const noTurn = Symbol('no turn')

/** Statements that are taking long just now, with their callers. */
const longStatements = new Set<string>()

/**
 * Runs a request's reading statement on one of a few connections. A statement cannot be paused, so
 * one that proves costly while no turn is free is ended, and run again when its turn comes. There
 * are fewer turns than connections, which keeps a connection for cheap statements.
 */
export function boundedRead<Result>(
  work: Work,
  connections: Turns,
  sql: string,
  run: (watch: Watch) => Promise<Result>,
): Promise<Result> {
  async function read(): Promise<Result> {
    for (;;) {
      await work.goOn()
      const endTurn = await connections.take(work.caller, work.signal)
      const result = await attempt(work, sql, run).finally(endTurn)
      if (result !== noTurn) return result
    }
  }
  return work.timed(() => work.inTurn(read))
}

async function attempt<Result>(
  work: Work,
  sql: string,
  run: (watch: Watch) => Promise<Result>,
): Promise<Result | typeof noTurn> {
  work.signal.throwIfAborted()
  const statement = `${work.caller} ${sql}`
  // A flood of one costly statement need not be found out copy by copy.
  if (longStatements.has(statement)) work.noteCostly()
  if (!work.tryToGoOn()) return noTurn

  const controller = new AbortController()
  const stop = () => controller.abort(work.signal.reason)
  const needTurn = () => work.tryToGoOn() || controller.abort(noTurn)
  let [bytes, isLong] = [0, false]
  let clock: { since: number; timer: NodeJS.Timeout } | undefined

  function start() {
    const timer = setTimeout(() => {
      isLong = !longStatements.has(statement)
      longStatements.add(statement)
      work.noteCostly()
      needTurn()
    }, limits.costlyMs)
    clock = { since: performance.now(), timer }
  }

  function add(more: number) {
    if (controller.signal.aborted) return
    bytes += more
    if (bytes > limits.statementMegabytes * 1e6) return controller.abort(tooManyRows())
    work.noteHolding(bytes)
    needTurn()
  }

  work.signal.addEventListener('abort', stop)
  try {
    return await run({ signal: controller.signal, start, add })
  } catch (error) {
    if (controller.signal.reason === noTurn) return noTurn
    throw controller.signal.reason ?? error
  } finally {
    work.signal.removeEventListener('abort', stop)
    if (isLong) longStatements.delete(statement)
    clearTimeout(clock?.timer)
    if (clock) work.noteBusy(performance.now() - clock.since)
  }
}

const tooManyRows = () =>
  new LimitError(
    `The rows asked for take more than ${limits.statementMegabytes} MB of memory. Ask for smaller pages, or use an export.`,
  )
