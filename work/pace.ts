// JavaScript runs one thing at a time, and an `await` alone lets no other request in.
import { setImmediate as nextLoopTurn } from 'node:timers/promises'
import { currentWork, timed } from './current.js'

export const LONGEST_STRETCH_MS = 10

let stretchStart: number | undefined

/** Whether others have been kept waiting, counted from the first asking since they last ran. */
export function isPauseDue(): boolean {
  if (stretchStart !== undefined) return performance.now() - stretchStart > LONGEST_STRETCH_MS
  stretchStart = performance.now()
  setImmediate(() => (stretchStart = undefined))
  return false
}

/** Lets other requests run. Throws if this one has been stopped, and waits if it has no turn. */
export async function pause(): Promise<void> {
  const work = currentWork()
  work?.noteBusy(LONGEST_STRETCH_MS)
  await nextLoopTurn()
  await work?.goOn()
}

/** A loop that may be long: it pauses for others, and ends with its request. */
export function forEachPaced<Item>(
  items: Iterable<Item>,
  visit: (item: Item) => void,
): Promise<void> {
  return timed(async () => {
    for (const item of items) {
      if (isPauseDue()) await pause()
      visit(item)
    }
  })
}
