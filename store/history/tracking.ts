import { g } from '@keystone-6/core'
import { virtual } from '@keystone-6/core/fields'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import type { Session } from '../access.js'
import type { Field } from '../fields/json-field.js'
import { describeWrite, type Revision, type RevisionRow, type Write } from './revision-row.js'

/** An `afterOperation` hook. It runs inside the mutation's transaction. */
export async function recordRevision(args: {
  context: KeystoneContext
  listKey: string
  originalItem?: BaseItem
  item?: BaseItem
}): Promise<void> {
  const { context, listKey, originalItem: before, item: after } = args
  await saveRevision(context, { listKey, before, after })
}

export function saveRevision(
  transaction: KeystoneContext,
  write: Pick<Write, 'listKey' | 'before' | 'after'>,
  action?: RevisionRow['action'],
): Promise<Revision> {
  const author = (transaction.session as Session | undefined)?.data
  const row = describeWrite({ ...write, author, at: new Date() })
  return transaction.prisma.Revision.create({ data: { ...row, action: action ?? row.action } })
}

export const history: Field = virtual({
  field: lists =>
    g.field({
      type: g.nonNull(g.list(g.nonNull(lists.Revision.types.output))),
      description: 'Newest first. Empty for anonymous callers.',
      args: {
        take: g.arg({ type: g.nonNull(g.Int), defaultValue: 20 }),
        skip: g.arg({ type: g.nonNull(g.Int), defaultValue: 0 }),
      },
      resolve: (item, page, context) =>
        context.db.Revision.findMany({
          ...page,
          where: { recordId: { equals: item.id } },
          orderBy: { id: 'desc' },
        }),
    }),
  ui: {
    views: 'keystone-atlas/views/record/history',
    query: '{ id }',
    listView: { fieldMode: 'hidden' },
  },
})
