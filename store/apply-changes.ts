import type { KeystoneContext } from '@keystone-6/core/types'
import { columnsOf, type Column } from '../keystone/columns.js'
import type { Row, TrackedType } from '../records/record-type.js'
import { changedFields, deriveColumns } from '../records/rows.js'
import { dropStaleWordings } from '../records/wordings.js'
import { insertRows, updateRows } from './bulk-sql.js'
import type { Change } from './change.js'
import { authorOf, revisionRow, type RevisionRow } from './history/revision-row.js'
import { typedId } from './read-rows.js'

/** What the revisions say of where the changes came from. */
export type Provenance = { importId?: string; action?: RevisionRow['action'] }

/**
 * The last step of a write: derived columns, version, SQL and revision. A new row brings its id,
 * and may bring its version, author and time of creation.
 */
export async function applyChanges(
  transaction: KeystoneContext,
  changes: Change[],
  { importId, action }: Provenance = {},
): Promise<void> {
  const at = new Date()
  const author = authorOf(transaction)
  const revisions: RevisionRow[] = []
  for (const type of new Set(changes.map(change => change.type))) {
    const ours = changes.filter(change => change.type === type)
    for (const { before, after } of ours) if (after) dropStaleWordings(type, after, before)
    const deleted = ours.filter(({ after }) => !after)
    const written = [
      ...(await insert(transaction, type, ours, at)),
      ...(await update(transaction, type, ours, at)),
    ]
    if (deleted.length > 0) {
      const where = { id: { in: deleted.map(({ before }) => before!.id) } }
      await transaction.prisma[type.listKey].deleteMany({ where })
    }
    await setLinks(transaction, type, written)
    for (const { before, after } of [...written, ...deleted]) {
      revisions.push(revisionRow({ type, before, after, author, at, importId, action }))
    }
  }
  const columns = [...columnsOf(transaction, 'Revision').values()]
  const given = columns.filter(({ name }) => name in (revisions[0] ?? {}))
  await insertRows(transaction, 'Revision', given, revisions)
}

async function insert(
  transaction: KeystoneContext,
  type: TrackedType,
  changes: Change[],
  at: Date,
) {
  const given = changes.flatMap(({ before, after }) => (!before && after ? [after] : []))
  // Leaving out the columns that no row fills makes the statement much shorter.
  const fields = type.fields.filter(({ column, isStandard }) =>
    given.some(row => row[column] !== undefined && (row[column] !== null || !isStandard)),
  )
  const columns = columnsFor(transaction, type, fields, ['createdAt', 'createdBy'])
  const createdById = authorOf(transaction)?.id ?? null
  // V8 copies an object of a known shape far faster than it adds properties to an empty one.
  const template: Row = Object.fromEntries(columns.map(({ name }) => [name, null]))
  const rows = given.map(after => {
    const row = { ...template }
    for (const { name, initial, isNullable, isTouched } of columns) {
      const isCleared = isNullable && after[name] === null
      row[name] = isTouched ? at : isCleared ? null : (after[name] ?? initial)
    }
    for (const { column, relation } of fields) if (relation?.isMany) row[column] = after[column]
    if (type.isRecord) {
      row.createdAt ??= at
      row.updatedAt = at
      if (after.createdById === undefined) row.createdById = createdById
    }
    return deriveColumns(type, row, fields)
  })
  await insertRows(transaction, type.listKey, columns, rows)
  return rows.map((after): Change => ({ type, after }))
}

async function update(
  transaction: KeystoneContext,
  type: TrackedType,
  changes: Change[],
  at: Date,
) {
  const given = changes.filter(({ before, after }) => before && after) as Required<Change>[]
  const fields = [...new Set(given.flatMap(one => changedFields(type, one.before, one.after)))]
  const columns = columnsFor(transaction, type, fields, [])
  const written = given.map(({ before, after }) => {
    const row: Row = { ...before, version: Number(before.version) + 1 }
    for (const { column } of fields) if (after[column] !== undefined) row[column] = after[column]
    for (const { name, isTouched } of columns) if (isTouched) row[name] = at
    if (type.isRecord) row.updatedAt = at
    return { type, before, after: deriveColumns(type, row, fields) }
  })
  const rows = written.map(({ after }) => after)
  await updateRows(transaction, type.listKey, columns, rows)
  return written
}

function columnsFor(
  context: KeystoneContext,
  type: TrackedType,
  fields: { key: string }[],
  stamps: string[],
): Column[] {
  const keys = ['id', 'version', ...fields.map(({ key }) => key)]
  if (type.hasSearch) keys.push('search')
  if (type.isRecord) keys.push('updatedAt', ...stamps)
  const columns = [...columnsOf(context, type.listKey).values()]
  return columns.filter(({ fieldKey, isTouched }) => isTouched || keys.includes(fieldKey))
}

async function setLinks(transaction: KeystoneContext, type: TrackedType, written: Change[]) {
  if (!type.fields.some(field => field.relation?.isMany)) return
  for (const { before, after } of written) {
    for (const { key, relation } of changedFields(type, before, after!)) {
      if (!relation?.isMany) continue
      const ids = (after![key] ?? []) as unknown[]
      const set = ids.map(id => ({ id: typedId(transaction, relation.listKey, id) }))
      await transaction.prisma[type.listKey].update({
        where: { id: after!.id },
        data: { [key]: { set } },
      })
    }
  }
}
