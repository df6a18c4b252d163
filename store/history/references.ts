import type { KeystoneContext } from '@keystone-6/core/types'
import { referrersTo, trackedType } from '../../records/describe.js'
import type { RecordField, Row, TrackedType } from '../../records/record-type.js'
import { applyChanges } from '../apply-changes.js'
import { existingIds, readRow, readRows } from '../read-rows.js'
import { readChanges, type Revision } from './revision-row.js'
import { latestRevision } from './states.js'

const idsIn = (stored: unknown): string[] => [stored ?? []].flat().map(String)
const storedFrom = ({ relation }: RecordField, ids: string[]) =>
  relation!.isMany ? ids.sort() : (ids[0] ?? null)

/** A Prisma filter for the rows whose field refers to one of these items. */
export const referringTo = ({ key, column, relation }: RecordField, ids: unknown[]): object =>
  relation!.isMany ? { [key]: { some: { id: { in: ids } } } } : { [column]: { in: ids } }

/** Clears the links to items about to be deleted. The database would, but without a revision. */
export async function detachReferences(
  transaction: KeystoneContext,
  listKey: string,
  ids: unknown[],
): Promise<void> {
  const leaving = new Set(ids.map(String))
  const referrers = referrersTo(transaction, listKey)
  for (const type of new Set(referrers.map(({ type }) => type))) {
    const fields = referrers.filter(one => one.type === type).map(({ field }) => field)
    const rows = await readRows(transaction, type, { OR: fields.map(one => referringTo(one, ids)) })
    const staying = rows.filter(row => type.listKey !== listKey || !leaving.has(String(row.id)))
    const kept = (field: RecordField, row: Row) =>
      storedFrom(
        field,
        idsIn(row[field.column]).filter(id => !leaving.has(id)),
      )
    const changes = staying.map(before => ({
      type,
      before,
      after: Object.fromEntries(fields.map(field => [field.column, kept(field, before)])),
    }))
    await applyChanges(transaction, changes)
  }
}

/** `detachReferences` wrote these just before the deletion, with no other writer in between. */
async function detachmentsBefore(context: KeystoneContext, deletion: Revision) {
  const mentionsIt = { changes: { contains: JSON.stringify(deletion.recordId) } }
  const boundary: Revision | null = await context.prisma.Revision.findFirst({
    where: { id: { lt: deletion.id }, OR: [{ action: { not: 'update' } }, { NOT: mentionsIt }] },
    orderBy: { id: 'desc' },
  })
  const where = { id: { gt: boundary?.id ?? 0, lt: deletion.id } }
  return context.prisma.Revision.findMany({ where }) as Promise<Revision[]>
}

/** The deletions of the records that came back while this item was gone, and so without it. */
async function deletionsRestoredSince(context: KeystoneContext, deletion: Revision) {
  const restores: Revision[] = await context.prisma.Revision.findMany({
    where: { id: { gt: deletion.id }, action: 'restore' },
  })
  const deletions: Revision[] = []
  for (const { id, recordId } of restores) {
    const previous: Revision | null = await context.prisma.Revision.findFirst({
      where: { recordId, id: { lt: id } },
      orderBy: { id: 'desc' },
    })
    if (previous?.action === 'delete') deletions.push(previous)
  }
  return deletions
}

const lostIn = (revision: Revision, { column }: RecordField): string[] => {
  const [before, after] = (readChanges(revision)[column] ?? []).map(idsIn)
  return before?.filter(id => !after.includes(id)) ?? []
}

/** A to-one link is rejoined only if it has not been given another item meanwhile. */
const rejoined = (field: RecordField, row: Row, id: string) =>
  storedFrom(field, [...new Set([...idsIn(row[field.column]), id])])

/** Joins a restored item to the records that lost it by its deletion. */
export async function reattachReferences(transaction: KeystoneContext, deletion: Revision) {
  const { listKey, recordId } = deletion
  const losses = [
    ...(await detachmentsBefore(transaction, deletion)),
    ...(await deletionsRestoredSince(transaction, deletion)),
  ]
  for (const revision of losses) {
    const type = trackedType(transaction, revision.listKey)
    const before = type && (await readRow(transaction, type, revision.recordId))
    if (!before) continue
    const after: Row = {}
    for (const field of type.fields.filter(({ relation }) => relation?.listKey === listKey)) {
      const isFree = field.relation!.isMany || before[field.column] === null
      if (isFree && lostIn(revision, field).includes(recordId))
        after[field.column] = rejoined(field, before, recordId)
    }
    if (Object.keys(after).length > 0) await applyChanges(transaction, [{ type, before, after }])
  }
}

/** Gives a deleted record's state the links that it lost to items that have come back since. */
export async function regainReferences(
  transaction: KeystoneContext,
  type: TrackedType,
  state: Row,
  upTo: Revision,
) {
  const earlier: Revision[] = await transaction.prisma.Revision.findMany({
    where: { recordId: upTo.recordId, id: { lte: upTo.id }, action: 'update' },
    orderBy: { id: 'desc' },
  })
  for (const field of type.fields.filter(({ relation }) => relation)) {
    const last = earlier.find(revision => field.column in readChanges(revision))
    const lost = last ? lostIn(last, field) : []
    for (const id of await existingIds(transaction, field.relation!.listKey, lost)) {
      const deletion: Revision | null = await transaction.prisma.Revision.findFirst({
        where: { recordId: id, action: 'delete', id: { gt: last!.id } },
        orderBy: { id: 'asc' },
      })
      const detachments = deletion ? await detachmentsBefore(transaction, deletion) : []
      if (detachments.some(({ id }) => id === last!.id))
        state[field.column] = rejoined(field, state, id)
    }
  }
}

/**
 * Makes an earlier state fit to be stored again. A link to an item that is gone is dropped, unless
 * `bringBack` can restore that item from its deletion.
 */
export async function mendReferences(
  transaction: KeystoneContext,
  type: TrackedType,
  state: Row,
  bringBack?: (deletion: Revision) => Promise<unknown>,
): Promise<void> {
  for (const field of type.fields) {
    const { references, column } = field
    if (!references || !state[column]) continue
    const ids = references.idsIn(state[column] as never)
    const present = await existingIds(transaction, references.listKey, ids)
    // Another record stays deleted: that was somebody's decision about that record.
    const isShared = trackedType(transaction, references.listKey)?.isRecord === false
    for (const id of bringBack && isShared ? ids : []) {
      const deletion = !present.has(id) && (await latestRevision(transaction, id))
      if (deletion) await bringBack!(deletion).then(() => present.add(id))
    }
    if (field.relation)
      state[column] = storedFrom(
        field,
        ids.filter(id => present.has(id)),
      )
  }
}
