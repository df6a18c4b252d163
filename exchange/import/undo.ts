import { setImmediate } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { canEdit } from '../../store/access.js'
import type { Revision } from '../../store/history/revision-row.js'
import { latestRevision, valuesBefore } from '../../store/history/states.js'
import { writeTransaction } from '../../store/write-transaction.js'
import type { UndoReport } from '../../common/import/report.js'
import { recordTypes, referrersTo } from '../../records/describe.js'
import type { RecordType } from '../../records/record-type.js'
import type { Change } from '../../store/change.js'
import { mendReferences, referringTo } from '../../store/history/references.js'
import { readRows } from '../../store/read-rows.js'
import { writeChanges } from '../../store/write.js'

const REVISIONS_AT_ONCE = 500

/** Deleting records is for editors, and so is undoing an import. */
export const refusalToUndo = (context: KeystoneContext): string | undefined =>
  canEdit(context) ? undefined : 'Only editors and admins can undo an import.'

/** Deletes what an import created and reverts what it updated, except records edited since. */
export function undoImport(context: KeystoneContext, importId: string): Promise<UndoReport> {
  const refusal = refusalToUndo(context)
  if (refusal) throw new InputError(refusal)
  return writeTransaction(context, async transaction => {
    const { Import, Revision } = transaction.prisma
    const target = await Import.findUnique({ where: { id: importId } })
    if (!target) throw new InputError(`There is no import ${quote(importId)}.`)
    if (target.undoneAt)
      throw new InputError(`The import of ${quote(target.fileName)} has already been undone.`)
    await Import.update({ where: { id: importId }, data: { undoneAt: new Date() } })
    const undone: { id: string | null }[] = await Import.findMany({
      where: { undoneAt: { not: null } },
      select: { id: true },
    })
    const undoneIds = new Set(undone.map(({ id }) => id))

    const report = { deleted: 0, reverted: 0, spared: 0 }
    for (
      let after = target.afterRevisionId;
      after < target.lastRevisionId;
      after += REVISIONS_AT_ONCE
    ) {
      const id = { gt: after, lte: Math.min(after + REVISIONS_AT_ONCE, target.lastRevisionId) }
      const revisions: Revision[] = await Revision.findMany({ where: { id, importId } })
      const later: Revision[] = await Revision.findMany({
        where: { recordId: { in: revisions.map(({ recordId }) => recordId) } },
        select: { id: true, recordId: true, importId: true },
      })
      // A later import that was itself undone is no edit.
      const edits = later.filter(
        edit => edit.id > target.lastRevisionId && !undoneIds.has(edit.importId),
      )
      const edited = new Set(edits.map(({ recordId }) => recordId))
      const wanted = await reversals(
        transaction,
        revisions.filter(({ recordId }) => !edited.has(recordId)),
      )
      const refused = await writeChanges(transaction, wanted, { isImport: true, importId })
      const changes = wanted.filter(change => !refused.has(change))
      for (const change of changes) report[change.after ? 'reverted' : 'deleted']++
      report.spared += revisions.length - changes.length
      await setImmediate()
    }
    return report
  })
}

async function reversals(transaction: KeystoneContext, revisions: Revision[]): Promise<Change[]> {
  const changes: Change[] = []
  for (const type of recordTypes(transaction)) {
    const byRecord = new Map(
      revisions.filter(one => one.listKey === type.listKey).map(one => [one.recordId, one]),
    )
    if (byRecord.size === 0) continue
    const ids = [...byRecord.keys()]
    const inUse = await usedAmong(transaction, type, ids, revisions[0].importId)
    for (const before of await readRows(transaction, type, { id: { in: ids } })) {
      const revision = byRecord.get(String(before.id))!
      if (revision.action !== 'create') {
        const after = valuesBefore(revision)
        await mendReferences(transaction, type, after)
        changes.push({ type, before, after })
      } else if (!inUse.has(before.id)) changes.push({ type, before })
    }
  }
  return changes
}

/** A record that another has been joined to, other than by this import, is spared like an edited one. */
async function usedAmong(
  transaction: KeystoneContext,
  { listKey }: RecordType,
  ids: string[],
  importId: string | null,
): Promise<Set<unknown>> {
  const used = new Set<unknown>()
  for (const { type, field } of referrersTo(transaction, listKey)) {
    for (const row of await readRows(transaction, type, referringTo(field, ids))) {
      if ((await latestRevision(transaction, String(row.id)))?.importId === importId) continue
      for (const id of [row[field.column]].flat()) used.add(id)
    }
  }
  return used
}
