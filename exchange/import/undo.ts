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
import type { TrackedType } from '../../records/record-type.js'
import { formTypeOf } from '../../store/answers/forms.js'
import { onlyMarksTeamAnswers } from '../../store/answers/team-changes.js'
import { lastRevisionId } from '../../store/batch.js'
import type { Change } from '../../store/change.js'
import { mendReferences, referringTo } from '../../store/history/references.js'
import { restoreRevision } from '../../store/history/restore.js'
import { readRows } from '../../store/read-rows.js'
import { writeChanges } from '../../store/write.js'

const REVISIONS_AT_ONCE = 500

/** Deleting records is for editors, and so is undoing an import. */
export const refusalToUndo = (context: KeystoneContext): string | undefined =>
  canEdit(context) ? undefined : 'Only editors and admins can undo an import.'

/** Takes back what an import, or any other batch, did to records that have not been edited since. */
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

    const startedAt = await lastRevisionId(transaction)
    const report = { deleted: 0, reverted: 0, spared: 0 }
    // Newest first, so that a record goes before the one that it belongs to.
    for (
      let last = target.lastRevisionId;
      last > target.afterRevisionId;
      last -= REVISIONS_AT_ONCE
    ) {
      const id = { gt: Math.max(last - REVISIONS_AT_ONCE, target.afterRevisionId), lte: last }
      const revisions: Revision[] = await Revision.findMany({ where: { id, importId } })
      const recordId = { in: revisions.map(one => one.recordId) }
      const later: Revision[] = await Revision.findMany({
        where: { recordId, id: { gt: target.lastRevisionId } },
      })
      // A later batch that was itself undone is no edit.
      const edits = later.filter(
        edit => !undoneIds.has(edit.importId) && !onlyMarksTeamAnswers(transaction, edit),
      )
      const edited = new Set(edits.map(one => one.recordId))
      for (const type of undoneInTurn(transaction)) {
        const ours = revisions.filter(
          one => one.listKey === type.listKey && one.action !== 'delete',
        )
        const unedited = ours.filter(one => !edited.has(one.recordId))
        const { deleted, reverted } = await reverse(transaction, type, unedited, importId)
        if (type.isRecord) {
          report.deleted += deleted
          report.reverted += reverted
          report.spared += ours.length - deleted - reverted
        } else if (reverted < ours.length) {
          throw new InputError(
            `The form ${quote(ours[0].title)} has changed since, and the answers would no longer fit it. Change the question back instead.`,
          )
        }
      }
      for (const deletion of revisions
        .filter(one => one.action === 'delete')
        .sort((a, b) => b.id - a.id)) {
        // One may have come back just now, with the record that it belongs to.
        const latest = (await latestRevision(transaction, deletion.recordId))!
        if (latest.id === deletion.id) await restoreRevision(transaction, deletion)
        report[latest.id === deletion.id || latest.id > startedAt ? 'reverted' : 'spared']++
      }
      await setImmediate()
    }
    return report
  })
}

/** Records before those that they belong or refer to, and last the form that they followed. */
function undoneInTurn(context: KeystoneContext): TrackedType[] {
  const types = recordTypes(context).toReversed()
  return [...types.sort((a, b) => +!a.parentKey - +!b.parentKey), formTypeOf(context)]
}

async function reverse(
  transaction: KeystoneContext,
  type: TrackedType,
  revisions: Revision[],
  importId: string,
) {
  const done = { deleted: 0, reverted: 0 }
  if (revisions.length === 0) return done
  const byRecord = new Map(revisions.map(one => [one.recordId, one]))
  const created = revisions.filter(one => one.action === 'create').map(one => one.recordId)
  const inUse = await usedAmong(transaction, type, created, importId)
  const changes: Change[] = []
  for (const before of await readRows(transaction, type, { id: { in: [...byRecord.keys()] } })) {
    const revision = byRecord.get(String(before.id))!
    if (revision.action !== 'create') {
      const after = valuesBefore(revision)
      await mendReferences(transaction, type, after)
      changes.push({ type, before, after })
    } else if (!inUse.has(before.id)) changes.push({ type, before })
  }
  const options = { isImport: true, importId, keepsAnswers: true }
  const refused = await writeChanges(transaction, changes, options)
  for (const change of changes)
    if (!refused.has(change)) done[change.after ? 'reverted' : 'deleted']++
  return done
}

/** A record that another has been joined to, other than by this import, is spared like an edited one. */
async function usedAmong(
  transaction: KeystoneContext,
  { listKey }: TrackedType,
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
