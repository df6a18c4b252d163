import type { KeystoneContext } from '@keystone-6/core/types'
import { columnsOf } from '../keystone/columns.js'
import type { Row, TrackedType } from '../records/record-type.js'

/** Whole rows as they are stored, whoever may see them. */
export async function readRows(context: KeystoneContext, type: TrackedType, where: object) {
  return withLinks(context, type, await context.prisma[type.listKey].findMany({ where }))
}

export async function readRow(context: KeystoneContext, type: TrackedType, id: unknown) {
  return (await readRows(context, type, { id })).at(0)
}

/** Adds the ids of each to-many relationship, which has no column. */
export async function withLinks(
  context: KeystoneContext,
  type: TrackedType,
  rows: readonly Row[],
): Promise<Row[]> {
  const keys = type.fields.filter(field => field.relation?.isMany).map(field => field.key)
  if (keys.length === 0 || rows.length === 0) return rows as Row[]
  const linked: Record<string, Row[]>[] = await context.prisma[type.listKey].findMany({
    where: { id: { in: rows.map(row => row.id) } },
    select: { id: true, ...Object.fromEntries(keys.map(key => [key, { select: { id: true } }])) },
  })
  const byId = new Map<unknown, Record<string, Row[]>>(linked.map(one => [one.id, one]))
  const idsOf = (row: Row, key: string) =>
    (byId.get(row.id)?.[key] ?? []).map(({ id }) => id).sort()
  return rows.map(row => ({
    ...row,
    ...Object.fromEntries(keys.map(key => [key, idsOf(row, key)])),
  }))
}

/** History and files hold every id as text, though a project's list may number its items. */
export function typedId(context: KeystoneContext, listKey: string, id: unknown): unknown {
  const { scalar } = columnsOf(context, listKey).get('id')!
  return scalar === 'String' ? id : /^\d+$/.test(String(id)) ? Number(id) : -1
}

/** Those of the ids that an item of the list has. */
export async function existingIds(context: KeystoneContext, listKey: string, ids: unknown[]) {
  if (ids.length === 0) return new Set<string>()
  const where = { id: { in: ids.map(id => typedId(context, listKey, id)) } }
  const items: Row[] = await context.prisma[listKey].findMany({ where, select: { id: true } })
  return new Set(items.map(({ id }) => String(id)))
}
