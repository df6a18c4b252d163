export type { RecordListKey } from '../../records/values.js'

/** A row as Prisma returns it. */
export type Row = Record<string, unknown>

export const actions = ['create', 'update', 'delete', 'restore'] as const

/** The value before and the value after, by column. */
export type Changes = Record<string, [unknown, unknown]>

export type RevisionRow = {
  listKey: string
  recordId: string
  title: string
  action: (typeof actions)[number]
  version: number
  changes: string | null
  authorId: string | null
  authorName: string | null
  importId: string | null
  createdAt: Date
}

export type Revision = RevisionRow & { id: number }

export type Write = {
  listKey: string
  /** Absent for a creation. */
  before?: Row
  /** Absent for a deletion. Columns that it leaves out count as unchanged. */
  after?: Row
  author?: { id: string; name: string }
  at: Date
  importId?: string
}

/** The revision for a write, or null when the write changes nothing. */
export function revisionRow(write: Write): RevisionRow | null {
  const revision = describeWrite(write)
  return revision.changes === '{}' ? null : revision
}

/**
 * A revision holds only what changed, and a creation holds nothing, which halves the size of an
 * import. Earlier states are rebuilt by walking back from the live row.
 */
export function describeWrite({
  listKey,
  before,
  after,
  author,
  at,
  importId,
}: Write): RevisionRow {
  const { id, title, version } = { ...before, ...after }
  return {
    listKey,
    recordId: String(id),
    title: String(title),
    action: !before ? 'create' : !after ? 'delete' : 'update',
    version: Number(version) + (after ? 0 : 1),
    changes: before ? JSON.stringify(after ? differences(before, after) : losses(before)) : null,
    authorId: author?.id ?? null,
    authorName: author?.name ?? null,
    importId: importId ?? null,
    createdAt: at,
  }
}

export function readChanges(revision: { changes?: unknown }): Changes {
  return typeof revision.changes === 'string' ? JSON.parse(revision.changes) : {}
}

/** Who made a record and when. They never change, but a deleted record must get them back. */
const originColumns = ['createdAt', 'createdById']
const bookkeepingColumns = new Set(['id', 'version', 'updatedAt', 'search', ...originColumns])

/** Whether a column holds what someone entered. A field's further columns derive from its first. */
export function isContentColumn(column: string): boolean {
  return column.includes('_') ? /_(text|json)$/.test(column) : !bookkeepingColumns.has(column)
}

/** `location_text` belongs to `location`, and `datasetId` to `dataset`. */
export function fieldOf(column: string): string {
  return column === 'externalId' ? column : column.replace(/(_text|_json|Id)$/, '')
}

function differences(before: Row, after: Row): Changes {
  const changes: Changes = {}
  for (const column in after) {
    const [old, next] = [before[column] ?? null, after[column]]
    if (next !== undefined && old !== next && isContentColumn(column)) changes[column] = [old, next]
  }
  return changes
}

function losses(before: Row): Changes {
  const changes: Changes = {}
  for (const column in before) {
    const isKept = isContentColumn(column) || originColumns.includes(column)
    if (isKept && (before[column] ?? null) !== null) changes[column] = [before[column], null]
  }
  return changes
}
