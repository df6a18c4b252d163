import { setImmediate } from 'node:timers/promises'
import type { KeystoneContext } from '@keystone-6/core/types'
import { InputError } from '../../errors/input-error.js'
import { quote } from '../../errors/quote.js'
import { canEdit } from '../../store/access.js'
import type { Revision } from '../../store/history/revision-row.js'
import { valuesBefore } from '../../store/history/states.js'
import { writeTransaction } from '../../store/write-transaction.js'
import { collections } from '../collections.js'
import type { UndoReport } from '../../common/import/report.js'
import { type Row, refusedAmong, type Change, applyChanges, nextVersion } from './store-bridge.js'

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
    const undone: Row[] = await Import.findMany({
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
      const refused = await refusedAmong(transaction, wanted)
      const changes = wanted.filter(change => !refused.has(change))
      await applyChanges(transaction, changes, importId)
      for (const change of changes) report[change.after ? 'reverted' : 'deleted']++
      report.spared += revisions.length - changes.length
      await setImmediate()
    }
    return report
  })
}

async function reversals(transaction: KeystoneContext, revisions: Revision[]): Promise<Change[]> {
  const changes: Change[] = []
  for (const { listKey } of Object.values(collections)) {
    const byRecord = new Map(
      revisions.filter(one => one.listKey === listKey).map(one => [one.recordId, one]),
    )
    if (byRecord.size === 0) continue
    const ids = { in: [...byRecord.keys()] }
    const rows: Row[] = await transaction.prisma[listKey].findMany({ where: { id: ids } })
    const routeEnds = listKey === 'Place' ? await endsAmong(transaction, ids) : new Set()
    for (const before of rows) {
      const revision = byRecord.get(String(before.id))!
      if (revision.action !== 'create') {
        const earlier = await withoutLostReferences(transaction, valuesBefore(revision))
        changes.push({ listKey, before, after: nextVersion(listKey, { ...before, ...earlier }) })
      } else if (!routeEnds.has(before.id)) changes.push({ listKey, before })
    }
  }
  return changes
}

/** A place that a route has been joined to is in use, and is spared like an edited one. */
async function endsAmong(
  transaction: KeystoneContext,
  ids: { in: string[] },
): Promise<Set<unknown>> {
  const routes: Row[] = await transaction.prisma.Route.findMany({
    where: { OR: [{ fromId: ids }, { toId: ids }] },
    select: { fromId: true, toId: true },
  })
  return new Set(routes.flatMap(({ fromId, toId }) => [fromId, toId]))
}

export async function withoutLostReferences(
  transaction: KeystoneContext,
  values: Row,
): Promise<Row> {
  for (const [column, listKey] of Object.entries({
    datasetId: 'Dataset',
    fromId: 'Place',
    toId: 'Place',
  })) {
    const id = values[column]
    if (id && (await transaction.prisma[listKey].count({ where: { id } })) === 0)
      values[column] = null
  }
  return values
}
