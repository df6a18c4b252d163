// Records that exist only at another, as an observation does at its place.
import type { KeystoneContext } from '@keystone-6/core/types'
import { listsOf } from '../keystone/internals.js'
import { referrersTo, trackedType } from '../records/describe.js'
import { fieldByKey, type TrackedType } from '../records/record-type.js'
import { published } from './access.js'
import type { Change } from './change.js'
import type { Fault } from './check-change.js'
import type { Revision } from './history/revision-row.js'
import { valuesBefore } from './history/states.js'

export const parentFieldOf = (type: TrackedType) => fieldByKey(type, type.parentKey)

/** The kinds of record that belong to this one, each with its link. */
export const childrenOf = (context: KeystoneContext, { listKey }: TrackedType) =>
  referrersTo(context, listKey).filter(({ type, field }) => field.key === type.parentKey)

/** Prisma's condition for the records of a list that the public sees. */
export function publishedIn(context: KeystoneContext, listKey: string): object {
  const parentKey = trackedType(context, listKey)?.parentKey
  return parentKey ? { ...published, [parentKey]: { is: published } } : published
}

/** An access filter: whoever may not read a record's parent, by any rule, may not read the record. */
export const whereParentIsReadable =
  (parentKey: string, parentListKey: string) =>
  async ({ context }: { context: KeystoneContext }): Promise<boolean | Record<string, object>> => {
    const { operation, filter } = listsOf(context)[parentListKey].access
    const asking = { context, session: context.session, listKey: parentListKey, operation: 'query' }
    if ((await operation.query.many({ ...asking, kind: 'many' })) !== true) return false
    const readable = await filter.query(asking)
    return typeof readable === 'boolean' ? readable : { [parentKey]: readable }
  }

/**
 * Rows chosen by a condition on their parents' own columns stay the same until a parent changes.
 * Gives the link and the parents' last revision, if the names in a condition are of that kind.
 */
export async function parentStamp(context: KeystoneContext, listKey: string, names: string[]) {
  const type = trackedType(context, listKey)
  const field = type && parentFieldOf(type)
  if (!field || !names.includes(field.key)) return undefined
  const parentListKey = field.relation!.listKey
  const { fields } = listsOf(context)[parentListKey]
  if (names.some(name => fields[name]?.dbField.kind === 'relation')) return undefined
  const query = { where: { listKey: parentListKey }, orderBy: { id: 'desc' }, select: { id: true } }
  const last: { id: number } | null = await context.prisma.Revision.findFirst(query)
  return { key: field.key, clock: last?.id ?? 0 }
}

/** A record needs its parent, and a parent is not deleted from under its records. */
export async function parentFaults(
  context: KeystoneContext,
  { type, before, after }: Change,
): Promise<Fault[]> {
  if (after) {
    const field = parentFieldOf(type)
    if (!field || (after[field.column] === undefined ? before : after)?.[field.column]) return []
    const [own, parent] = [type.labels.one.toLowerCase(), field.label.toLowerCase()]
    const advice = `Choose one or, if its ${parent} was deleted, restore that first.`
    return [{ message: `Every ${own} needs a ${parent}. ${advice}` }]
  }
  const faults: Fault[] = []
  for (const { type: child, field } of childrenOf(context, type)) {
    const where = { [field.column]: before!.id }
    const count: number = await context.prisma[child.listKey].count({ where })
    if (count === 0) continue
    const label = child.labels[count === 1 ? 'one' : 'many'].toLowerCase()
    faults.push({
      message: `"${before!.title}" has ${count} ${label}. Move or delete them first, or delete all together with deleteWithObservations.`,
    })
  }
  return faults
}

/** The deletions of the records that went in one batch with their parent, and are still gone. */
export async function deletedWith(context: KeystoneContext, type: TrackedType, deletion: Revision) {
  const { importId } = deletion
  const found: Revision[] = []
  for (const { type: child, field } of importId ? childrenOf(context, type) : []) {
    const batch = await context.prisma.Import.findUnique({ where: { id: importId } })
    const revisions: Revision[] = await context.prisma.Revision.findMany({
      where: {
        id: { gt: batch?.afterRevisionId ?? 0, lt: deletion.id },
        ...{ importId, listKey: child.listKey, action: 'delete' },
        changes: { contains: deletion.recordId },
      },
    })
    for (const revision of revisions) {
      if (valuesBefore(revision)[field.column] !== deletion.recordId) continue
      const where = { recordId: revision.recordId, id: { gt: revision.id } }
      if ((await context.prisma.Revision.count({ where })) === 0) found.push(revision)
    }
  }
  return found
}
