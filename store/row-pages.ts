import { setImmediate as yieldToRequests } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import type { Row, TrackedType } from '../records/record-type.js'
import { withLinks } from './read-rows.js'

const ROWS_AT_ONCE = 1000

/** `readRows` for any number of rows. Those already given may be changed meanwhile. */
export async function* rowPages(
  context: KeystoneContext,
  type: TrackedType,
  where: object,
): AsyncGenerator<Row[]> {
  for (let rest = {}; ; await yieldToRequests()) {
    const rows: Row[] = await context.prisma[type.listKey].findMany({
      where: { AND: [where, rest] },
      orderBy: { id: 'asc' },
      take: ROWS_AT_ONCE,
    })
    if (rows.length > 0) yield await withLinks(context, type, rows)
    if (rows.length < ROWS_AT_ONCE) return
    rest = { id: { gt: rows.at(-1)!.id } }
  }
}
