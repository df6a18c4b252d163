import { allowAll } from '@keystone-6/core/access'
import type { KeystoneContext } from '@keystone-6/core/types'
import { columnsOf } from '../keystone/columns.js'
import { listsOf, mayReadField } from '../keystone/internals.js'
import { resolveWhere } from '../keystone/resolve-where.js'
import { teamKeysColumn, visibleAttributes } from './answers/team.js'
import { parentStamp } from './parents.js'

/** A row as Prisma names its columns. */
export type Row = { id: string } & Record<string, unknown>
type PrismaWhere = Record<string, unknown>

/** The rows and fields of one list that one caller may read, by that list's own access rules. */
export type Scope = {
  /**
   * The same for callers who may read the same. `null` when that can change while the rows do not,
   * or differs from field to field; what was read must then not be kept.
   */
  key: string | null
  /** Prisma's condition for these rows. */
  where: PrismaWhere
  /** A column that the caller may not read is `null`. */
  read(columns: string[], query: { where: PrismaWhere; take?: number }): Promise<Row[]>
  /** The lowest and highest value of numeric columns; `null` unless all of them may be read. */
  range(columns: string[]): Promise<Record<'min' | 'max', Record<string, number | null>> | null>
}

/**
 * Keystone reads whole rows, which is too slow for a million. So Keystone is asked which rows
 * the caller may see, and Prisma reads just a few columns under that condition.
 *
 * @param keptColumns those that the caller of this function keeps between requests
 * @param where narrows the scope, in GraphQL's terms
 */
export async function scopeOf(
  context: KeystoneContext,
  listKey: string,
  keptColumns: string[] = [],
  where: Record<string, unknown> = {},
): Promise<Scope> {
  const allowed = await resolveWhere(context, listKey, where)
  if (!allowed) {
    const none = { id: { in: [] } }
    return { key: `${listKey} nothing`, where: none, read: async () => [], range: async () => null }
  }

  const model = context.prisma[listKey]
  const { fields } = listsOf(context)[listKey]
  const fieldKeyOf = (column: string) => columnsOf(context, listKey).get(column)!.fieldKey
  const isGuarded = (column: string) => fields[fieldKeyOf(column)].access.read.item !== allowAll
  const names = namesIn(allowed)
  const parent = await parentStamp(context, listKey, keptColumns.length > 0 ? names : [])
  const isRelation = (name: string) =>
    name !== parent?.key && fields[name]?.dbField.kind === 'relation'
  const mayBeKept = !keptColumns.some(isGuarded) && !names.some(isRelation)
  const teamKeys = teamKeysColumn(context, listKey)
  const variant = `${parent?.clock ?? ''}${teamKeys ? ' public' : ''}`

  async function blankOut(row: Row, columns: string[]): Promise<Row> {
    const readable: Row = { id: row.id }
    for (const column of columns) {
      const mayRead = await mayReadField(context, listKey, fieldKeyOf(column), row)
      readable[column] = mayRead ? row[column] : null
    }
    return readable
  }

  function hideTeamAnswers(rows: Row[], columns: string[]): Row[] {
    for (const row of teamKeys && columns.includes('attributes') ? rows : []) {
      row.attributes = visibleAttributes(context, listKey, row)
      row[teamKeys!] = null
    }
    return rows
  }

  return {
    key: mayBeKept ? `${listKey} ${variant} ${JSON.stringify(allowed, writeBigInt)}` : null,
    where: allowed,
    async read(columns, { where, take }) {
      const query = { where: { AND: [allowed, where] }, orderBy: { id: 'asc' }, take }
      if (columns.some(isGuarded)) {
        // A field's rule may look at any column of the item.
        const rows = hideTeamAnswers(await model.findMany(query), columns)
        return Promise.all(rows.map(row => blankOut(row, columns)))
      }
      const needed = teamKeys && columns.includes('attributes') ? [teamKeys] : []
      const select = selecting(['id', ...columns, ...needed])
      return hideTeamAnswers(await model.findMany({ ...query, select }), columns)
    },
    async range(columns) {
      if (columns.some(isGuarded)) return null
      const select = selecting(columns)
      const { _min, _max } = await model.aggregate({ where: allowed, _min: select, _max: select })
      return { min: _min, max: _max }
    },
  }
}

/** Stays under SQLite's limit on bound values. */
const idsPerQuery = 500

export async function readByIds(scope: Scope, columns: string[], ids: string[]): Promise<Row[]> {
  const rows: Row[] = []
  for (let start = 0; start < ids.length; start += idsPerQuery) {
    const where = { id: { in: ids.slice(start, start + idsPerQuery) } }
    rows.push(...(await scope.read(columns, { where })))
  }
  return rows
}

function selecting(columns: string[]): Record<string, true> {
  return Object.fromEntries(columns.map(column => [column, true]))
}

function namesIn(where: unknown): string[] {
  if (typeof where !== 'object' || where === null) return []
  return Object.entries(where).flatMap(([name, value]) => [name, ...namesIn(value)])
}

function writeBigInt(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? `${value}n` : value
}
