// The columns hold a period's first and last day, which say nothing of the gaps in a set such as
// {1200..1250,1400}. So a filter reads the sets that it might misjudge, and names the exceptions.
import { setImmediate } from 'node:timers/promises'
import { type Bounds, spansOf } from '../../chrono/index.js'
import { type Condition, prefixColumns } from '../conditions.js'
import { batchFilter } from '../filter-batch.js'
import type { FieldRequest } from '../stored-field.js'

/** The condition that a value is one of the sets that pass a test, or none when no set does. */
export async function storedSets(
  request: FieldRequest,
  among: Condition,
  passes: (spans: Bounds[]) => boolean,
): Promise<Condition[]> {
  const sets = (await readSets(request, among)).filter(text => {
    const spans = spansOf(text)
    return spans.length > 1 && passes(spans)
  })
  if (sets.length === 0) return []
  return [await batchFilter(request, { sets }, allowance => allowance.oneOf('text', sets))]
}

const waitingReads = new WeakMap<object, Map<string, Promise<string[]>>>()

/** A count, its page and each item's relationships ask at once, and share a read not yet begun. */
function readSets(
  { context, listKey, fieldKey }: FieldRequest,
  among: Condition,
): Promise<string[]> {
  const where = prefixColumns(fieldKey, { AND: [among, { text: { contains: ',' } }] })
  const key = JSON.stringify([listKey, where])
  const waiting = waitingReads.get(context) ?? new Map<string, Promise<string[]>>()
  waitingReads.set(context, waiting)
  if (!waiting.has(key)) waiting.set(key, setImmediate().then(read))
  return waiting.get(key)!

  async function read(): Promise<string[]> {
    waiting.delete(key)
    const column = `${fieldKey}_text`
    const rows = await context.prisma[listKey].groupBy({ by: [column], where })
    return rows.map((row: Record<string, string>) => row[column])
  }
}
