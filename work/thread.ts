// The thread that `offThread` starts.
import { parentPort } from 'node:worker_threads'
import { InputError } from '../errors/input-error.js'
import type { Outcome, Task } from './off-thread.js'

const answer = (outcome: Outcome) => parentPort!.postMessage(outcome)

parentPort!.on('message', async ({ module, name, args }: Task) => {
  try {
    answer({ result: (await import(module))[name](...args) })
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    answer({ refusal: error.message })
  }
})
