import { once } from 'node:events'
import { Worker } from 'node:worker_threads'
import { InputError } from '../errors/input-error.js'
import { LimitError } from '../errors/limit-error.js'
import { limits } from './limits.js'
import type { Work } from './work.js'

export type Task = { module: string; name: string; args: unknown[] }
export type Outcome = { result: unknown } | { refusal: string }

const KEPT_MS = 30_000

/** Starting a thread and loading its modules takes longer than most tasks. */
let spare: { worker: Worker; timer: NodeJS.Timeout } | undefined

/**
 * Calls a module's export on another thread, as costly work. It is for what cannot pause, such as
 * a library's own loop. Arguments and result are copied, and an `InputError` comes back as one.
 */
export function offThread<Call extends (...args: never[]) => unknown>(
  work: Work,
  module: URL,
  name: string,
  ...args: Parameters<Call>
): Promise<ReturnType<Call>> {
  work.noteCostly()
  return work.timed(() =>
    work.inTurn(async () => {
      await work.goOn()
      const outcome = await run({ module: module.href, name, args }, work.signal)
      if ('refusal' in outcome) throw new InputError(outcome.refusal)
      return outcome.result as ReturnType<Call>
    }),
  )
}

async function run(task: Task, signal: AbortSignal): Promise<Outcome> {
  const worker = takeWorker()
  try {
    worker.postMessage(task)
    const [outcome] = await once(worker, 'message', { signal })
    if (spare) void worker.terminate()
    else spare = { worker, timer: setTimeout(() => void takeWorker().terminate(), KEPT_MS).unref() }
    return outcome
  } catch (error) {
    void worker.terminate()
    signal.throwIfAborted()
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error
    throw new LimitError(
      `Checking the request needs more than ${limits.statementMegabytes} MB. Send it in parts.`,
    )
  }
}

function takeWorker(): Worker {
  const kept = spare
  spare = undefined
  clearTimeout(kept?.timer)
  if (kept) return kept.worker
  const worker = new Worker(new URL('./thread.js', import.meta.url), {
    resourceLimits: { maxOldGenerationSizeMb: limits.statementMegabytes },
  })
  worker.unref()
  return worker
}
