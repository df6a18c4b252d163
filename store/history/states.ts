import type { KeystoneContext } from '@keystone-6/core/types'
import { readChanges, type Revision, type Row } from './revision-row.js'

/** The record as a revision left it or, for a deletion, as it was when it was deleted. */
export async function stateAt(context: KeystoneContext, revision: Revision): Promise<Row> {
  const { listKey, recordId, id, action } = revision
  const live: Row | null = await context.prisma[listKey].findUnique({ where: { id: recordId } })
  const later: Revision[] = await context.prisma.Revision.findMany({
    where: { recordId, id: action === 'delete' ? { gte: id } : { gt: id } },
    orderBy: { id: 'desc' },
  })
  return Object.assign({}, live, ...later.map(valuesBefore))
}

export function valuesBefore(revision: Revision): Row {
  return Object.fromEntries(
    Object.entries(readChanges(revision)).map(([column, [before]]) => [column, before]),
  )
}

export function latestRevision(
  context: KeystoneContext,
  recordId: string,
): Promise<Revision | null> {
  return context.prisma.Revision.findFirst({ where: { recordId }, orderBy: { id: 'desc' } })
}
