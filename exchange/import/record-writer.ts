import type { KeystoneContext } from '@keystone-6/core/types'
import { insertRows, updateRows } from '../../store/bulk-sql.js'
import { withDerivedColumns } from '../../store/derived-columns.js'
import { revisionRow, type Row } from '../../store/history/revision-row.js'
import type { Change } from '../../store/write-access.js'
import { collections } from '../collections.js'

/** A whole row as it is stored after a change to its content. */
export function nextVersion(listKey: string, row: Row): Row {
  const next = withDerivedColumns(listKey, row)
  delete next.createdAt // never changes, and a time cannot travel as JSON
  return { ...next, version: Number(row.version) + 1 }
}

/** Applies creations, updates and deletions in bulk, each with its revision. */
export async function applyChanges(
  transaction: KeystoneContext,
  changes: Change[],
  importId: string,
): Promise<void> {
  const at = new Date()
  for (const { listKey } of Object.values(collections)) {
    const ours = changes.filter(change => change.listKey === listKey)
    const created = ours.flatMap(({ before, after }) => (!before && after ? [after] : []))
    const updated = ours.flatMap(({ before, after }) => (before && after ? [after] : []))
    const deleted = ours.flatMap(({ before, after }) => (after ? [] : [before!.id]))
    await insertRows(transaction, listKey, created, { createdAt: at, updatedAt: at })
    await updateRows(transaction, listKey, updated, { updatedAt: at })
    if (deleted.length > 0)
      await transaction.prisma[listKey].deleteMany({ where: { id: { in: deleted } } })
  }
  const { id, name } = transaction.session.data
  const author = { id: id || null, name }
  const revisions = changes.flatMap(
    ({ listKey, before, after }) =>
      revisionRow({ listKey, before, after, author, at, importId }) ?? [],
  )
  await insertRows(transaction, 'Revision', revisions, { createdAt: at })
}
