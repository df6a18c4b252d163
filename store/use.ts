import type { KeystoneContext } from '@keystone-6/core/types'
import { recordListKeys } from '../records/values.js'

/** Counts the records that match a Prisma filter: "2 places and 1 route", or "" for none. */
export async function describeUse(context: KeystoneContext, where: object): Promise<string> {
  const parts: string[] = []
  for (const listKey of recordListKeys) {
    const count: number = await context.prisma[listKey].count({ where })
    if (count > 0) parts.push(`${count} ${listKey.toLowerCase()}${count === 1 ? '' : 's'}`)
  }
  return new Intl.ListFormat('en-GB').format(parts)
}
