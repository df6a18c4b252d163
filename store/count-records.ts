import { setImmediate as yieldToRequests } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../errors/input-error.js'
import type { RecordType } from '../records/record-type.js'
import { groupingBy, type Group } from './groupings.js'
import { scopeOf } from './scope.js'

export type Count = { keys: (string | null)[]; values: (string | null)[]; count: number }

const ROWS_AT_ONCE = 4000
const MOST_COUNTS = 10_000

/** Counts what the caller may read, largest first. A record with several values counts under each. */
export async function countRecords(
  context: KeystoneContext,
  type: RecordType,
  by: readonly string[],
  where: Record<string, unknown>,
): Promise<Count[]> {
  if (by.length < 1 || by.length > 2) {
    throw new InputError(`"by" takes one or two things to count by, and was given ${by.length}.`)
  }
  const scope = await scopeOf(context, type.listKey, [], where)
  const groupings = await Promise.all(by.map(name => groupingBy(context, type, name)))
  const columns = [...new Set(groupings.flatMap(grouping => grouping.columns))]
  const counts = new Map<string, Count>()

  function add(groups: (Group | null)[]) {
    const values = groups.map(group => group?.value ?? null)
    const name = JSON.stringify(values)
    if (!counts.has(name)) {
      counts.set(name, { keys: groups.map(group => group?.key ?? null), values, count: 0 })
    }
    counts.get(name)!.count++
    if (counts.size > MOST_COUNTS) {
      throw new InputError(
        `There are more than 10,000 groups by ${by.join(' and ')}. Add a filter.`,
      )
    }
  }

  for (let rest = {}; ; await yieldToRequests()) {
    const rows = await scope.read(columns, { where: rest, take: ROWS_AT_ONCE })
    const finders = await Promise.all(groupings.map(grouping => grouping.among(rows)))
    for (const row of rows) {
      const [first, second] = finders.map(find => find(row)).map(all => (all.length ? all : [null]))
      for (const one of first) {
        if (!second) add([one])
        else for (const other of second) add([one, other])
      }
    }
    if (rows.length < ROWS_AT_ONCE) break
    rest = { id: { gt: rows.at(-1)!.id } }
  }
  return [...counts]
    .sort(([a, x], [b, y]) => y.count - x.count || (a < b ? -1 : 1))
    .map(([, one]) => one)
}
