import type { KeystoneContext } from '@keystone-6/core/types'
import type { Revision } from '../../../store/history/revision-row.js'
import { valuesBefore } from '../../../store/history/states.js'
import type { Row } from '../../../records/record-type.js'

/**
 * Each state that these records have had, newest first, whether they are among the `live` or were
 * deleted. One that went with an undone import has none, since nobody chose to delete that record.
 */
export async function statesOf(
  context: KeystoneContext,
  listKey: string,
  ids: string[],
  live: Map<unknown, Row>,
): Promise<Map<unknown, Row[]>> {
  const revisions = new Map<string, Revision[]>(ids.map(id => [id, []]))
  const found: Revision[] =
    ids.length === 0
      ? []
      : await context.prisma.Revision.findMany({ where: { recordId: { in: ids }, listKey } })
  for (const revision of found.sort((a, b) => b.id - a.id))
    revisions.get(revision.recordId)!.push(revision)
  return new Map([...revisions].map(([id, its]) => [id, walkBack(live.get(id), its)]))
}

function walkBack(live: Row | undefined, revisions: Revision[]): Row[] {
  if (!live && (revisions[0]?.action !== 'delete' || revisions[0].importId)) return []
  const states = live ? [live] : []
  for (const revision of revisions) {
    if (revision.action === 'create') break
    const { recordId: id, version, action } = revision
    // What preceded the return of a deleted record was no state of it.
    const later = action === 'delete' && states.length > 1 ? states.pop() : states.at(-1)
    states.push({ ...later, ...valuesBefore(revision), id, version: version - 1 })
  }
  return states
}

/** The id of the import that made each of these records, for those that an import made. */
export async function makersOf(
  context: KeystoneContext,
  records: Row[],
): Promise<Map<unknown, string>> {
  if (records.length === 0) return new Map()
  const creations: Revision[] = await context.prisma.Revision.findMany({
    where: { recordId: { in: records.map(({ id }) => id) }, action: 'create' },
    select: { recordId: true, importId: true },
  })
  return new Map(
    creations.flatMap(({ recordId, importId }) => (importId ? [[recordId, importId]] : [])),
  )
}
