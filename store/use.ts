import type { KeystoneContext } from '@keystone-6/core/types'
import { recordTypes } from '../records/describe.js'
import type { RecordType } from '../records/record-type.js'

/** Counts the records that match a Prisma filter: "2 places and 1 route", or "" for none. */
export async function describeUse(
  context: KeystoneContext,
  whereIn: (type: RecordType) => object | undefined,
): Promise<string> {
  const parts: string[] = []
  for (const type of recordTypes(context)) {
    const where = whereIn(type)
    const count: number = where ? await context.prisma[type.listKey].count({ where }) : 0
    const label = count === 1 ? type.labels.one : type.labels.many
    if (count > 0) parts.push(`${count} ${label.toLowerCase()}`)
  }
  return new Intl.ListFormat('en-GB').format(parts)
}
