import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { trackedType } from '../../records/describe.js'
import type { Row, TrackedType } from '../../records/record-type.js'
import { readRow } from '../read-rows.js'
import { readChanges, type Revision } from './revision-row.js'

export function typeOfRevision(context: KeystoneContext, { listKey }: Revision): TrackedType {
  const type = trackedType(context, listKey)
  if (!type) throw new InputError(`This project no longer has a list called ${listKey}.`)
  return type
}

/** The record as a revision left it or, for a deletion, as it was when it was deleted. */
export async function stateAt(context: KeystoneContext, revision: Revision): Promise<Row> {
  const { recordId, id, action } = revision
  const live = await readRow(context, typeOfRevision(context, revision), recordId)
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
