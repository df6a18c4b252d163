import { isDeepStrictEqual } from 'node:util'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import { wordingFor } from '../../common/wording.js'
import { listsOf, mayReadField } from '../../keystone/internals.js'
import { resolveWhere } from '../../keystone/resolve-where.js'
import { trackedType } from '../../records/describe.js'
import type { RecordField, Row } from '../../records/record-type.js'
import { valueOf } from '../../records/rows.js'
import { readChanges, type Changes, type Revision } from './revision-row.js'
import { latestRevision, stateAt } from './states.js'

/** Values have the shape in which GraphQL gives the field. A related item is `{ id, title }`. */
export type FieldChange = {
  field: string
  kind: string
  before: unknown
  after: unknown
  beforeWording?: string
  afterWording?: string
}

/** A change of wording counts as one of its period. */
const fieldsIn = (context: KeystoneContext, { listKey }: Revision, changes: Changes) =>
  trackedType(context, listKey)?.fields.filter(
    ({ kind, column, wordingKey = '' }) =>
      kind !== 'wording' && (column in changes || wordingKey in changes),
  ) ?? []

/** Empty for a creation or a deletion, which concern the whole record. */
export function changedFieldKeys(context: KeystoneContext, revision: Revision): string[] {
  if (revision.action === 'delete') return []
  return fieldsIn(context, revision, readChanges(revision)).map(({ key }) => key)
}

export async function describeChanges(
  context: KeystoneContext,
  revision: Revision,
): Promise<FieldChange[]> {
  const type = trackedType(context, revision.listKey)
  if (!type || !(type.isRecord || (await mayReadItem(context, revision)))) return []
  const isCreation = revision.action === 'create'
  const stored = readChanges(revision)
  const needsState =
    isCreation ||
    type.fields.some(
      field => field.isGuarded || (field.kind === 'wording' && field.column in stored),
    )
  const state = needsState ? await stateAt(context, revision) : {}
  const changes = isCreation ? firstValues(state) : stored

  const described: FieldChange[] = []
  for (const field of fieldsIn(context, revision, changes)) {
    const { key, kind, column, isGuarded, isReadable, wordingKey = '' } = field
    if (!isReadable) continue
    if (isGuarded && !(await mayReadField(context, type.listKey, key, state as BaseItem))) continue
    const [before, after] = await Promise.all(
      (changes[column] ?? [state[column], state[column]]).map(value =>
        presentValue(context, field, value),
      ),
    )
    if (before === null && after === null) continue
    const [wasWorded, isWorded] = changes[wordingKey] ?? []
    const [beforeWording, afterWording] = [
      wordingFor(before, wasWorded),
      wordingFor(after, isWorded),
    ]
    described.push({ field: key, kind, before, after, beforeWording, afterWording })
  }
  return described
}

/** A layer's URL may hold a key. What was deleted is shown only to those who may read all of its list. */
async function mayReadItem(context: KeystoneContext, { listKey, recordId }: Revision) {
  const [allowed, all] = await Promise.all(
    [context, context.sudo()].map(caller => resolveWhere(caller, listKey, {})),
  )
  if (isDeepStrictEqual(allowed, all)) return true
  return !!(await context.db[listKey].findOne({ where: { id: recordId } }))
}

const firstValues = (state: Row): Changes =>
  Object.fromEntries(Object.entries(state).map(([column, value]) => [column, [null, value]]))

/** A stored value for a person to read: null if it is blank, and with the titles of what it cites. */
export async function presentValue(
  context: KeystoneContext,
  field: RecordField,
  stored: unknown,
): Promise<unknown> {
  const isBlank = stored === null || stored === '' || (Array.isArray(stored) && !stored.length)
  if (isBlank || stored === undefined) return null
  const { references } = field
  if (!references) return valueOf(field, stored)
  const titles = new Map<string, string>()
  for (const id of references.idsIn(stored as never)) {
    titles.set(id, await titleOf(context, references.listKey, id))
  }
  return references.present(stored as never, id => ({ id, title: titles.get(id) }))
}

async function titleOf(context: KeystoneContext, listKey: string, id: string): Promise<string> {
  const { labelField } = listsOf(context)[listKey].ui
  if (!trackedType(context, listKey)) {
    const item = await context.query[listKey].findOne({ where: { id }, query: labelField })
    return String(item?.[labelField] ?? id)
  }
  const where = { id }
  const item: { title: string } | null =
    (await context.prisma[listKey].findUnique({ where, select: { title: true } })) ??
    (await latestRevision(context, id))
  return item?.title ?? id
}
