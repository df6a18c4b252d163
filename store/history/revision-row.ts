import type { KeystoneContext } from '@keystone-6/core/types'
import type { RecordField, Row } from '../../records/record-type.js'
import { changedFields, valueOf } from '../../records/rows.js'
import type { Session } from '../access.js'
import type { Change } from '../change.js'
import { titleSearchText } from './title-search.js'

export const actions = ['create', 'update', 'delete', 'restore'] as const

/** The value before and the value after, by column. */
export type Changes = Record<string, [unknown, unknown]>

export type RevisionRow = {
  listKey: string
  recordId: string
  title: string
  atlasSearch: string
  action: (typeof actions)[number]
  version: number
  changes: string | null
  authorId: string | null
  authorName: string | null
  importId: string | null
  createdAt: Date
}

export type Revision = RevisionRow & { id: number }

type Author = { id: string | null; name: string }

type Write = Change & {
  author?: Author
  at: Date
  importId?: string
  action?: RevisionRow['action']
}

/** A command run without `--as` has a name and no id. */
export function authorOf({ session }: { session?: Session }): Author | undefined {
  return session && { id: session.data.id || null, name: session.data.name }
}

/**
 * A revision holds only what changed, and a creation holds nothing, which halves the size of an
 * import. Earlier states are rebuilt by walking back from the live row.
 */
export function revisionRow(write: Write): RevisionRow {
  const { type, before, after, author, at, importId, action } = write
  const title = String(after?.title ?? before?.title)
  return {
    listKey: type.listKey,
    recordId: String(after?.id ?? before?.id),
    title,
    atlasSearch: titleSearchText(title),
    action: action ?? (!before ? 'create' : !after ? 'delete' : 'update'),
    version: after ? Number(after.version) : Number(before!.version) + 1,
    changes: before || action ? JSON.stringify(differences(write)) : null,
    authorId: author?.id ?? null,
    authorName: author?.name ?? null,
    importId: importId ?? null,
    createdAt: at,
  }
}

export function saveRevision(transaction: KeystoneContext, change: Change): Promise<Revision> {
  const data = revisionRow({ ...change, author: authorOf(transaction), at: new Date() })
  return transaction.prisma.Revision.create({ data })
}

export function readChanges(revision: { changes?: unknown }): Changes {
  return typeof revision.changes === 'string' ? JSON.parse(revision.changes) : {}
}

/** Who made a record and when. They never change, but a deleted record must get them back. */
const originColumns = ['createdAt', 'createdById']

function differences({ type, before, after }: Change): Changes {
  const changes: Changes = {}
  const next: Row = after ?? Object.fromEntries(type.fields.map(({ column }) => [column, null]))
  for (const field of changedFields(type, before, next)) {
    changes[field.column] = [plain(field, before?.[field.column]), plain(field, next[field.column])]
  }
  for (const column of !after && type.isRecord ? originColumns : []) {
    if (before![column]) changes[column] = [before![column], null]
  }
  return changes
}

/** Text and numbers as they are stored, and times, decimals and the like as JSON. */
const plain = (field: RecordField, stored: unknown) =>
  ['object', 'bigint', 'undefined'].includes(typeof stored) ? valueOf(field, stored) : stored
