import type { KeystoneContext } from '@keystone-6/core/types'
import { listsOf, type ColumnInternals, type FieldInternals } from './internals.js'

export type Column = {
  /** As Prisma names it: `location_text`, `datasetId`. */
  name: string
  sqlName: string
  fieldKey: string
  /** Prisma's type: `String`, `DateTime`, `Json` and so on. */
  scalar: string
  isNullable: boolean
  /** What a new row holds unless it is given something else. */
  initial: unknown
  /** Whether Prisma, rather than the database, would set it to the time of every write. */
  isTouched: boolean
}

const known = new WeakMap<object, Map<string, Column>>()

/** The columns of a list's table, by their Prisma names. */
export function columnsOf(context: KeystoneContext, listKey: string): Map<string, Column> {
  const { fields } = listsOf(context)[listKey]
  if (!known.has(fields)) {
    const columns = Object.entries(fields).flatMap(([key, field]) => columnsOfField(key, field))
    known.set(fields, new Map(columns.map(column => [column.name, column])))
  }
  return known.get(fields)!
}

function columnsOfField(fieldKey: string, { dbField }: FieldInternals): Column[] {
  const column = (name: string, given: Omit<ColumnInternals, 'kind'>): Column => ({
    name,
    sqlName: given.map ?? name,
    fieldKey,
    scalar: given.scalar ?? 'String',
    isNullable: given.mode === 'optional',
    initial: given.default?.kind === 'literal' ? given.default.value : null,
    isTouched: given.updatedAt === true,
  })
  if (dbField.kind === 'none') return []
  if (dbField.kind === 'multi') {
    return Object.entries(dbField.fields).map(([part, one]) => column(`${fieldKey}_${part}`, one))
  }
  if (dbField.kind !== 'relation') return [column(fieldKey, dbField)]
  const { kind = 'none', map } = dbField.foreignIdField ?? {}
  if (kind === 'none') return []
  return [column(`${fieldKey}Id`, { map, mode: 'optional' })]
}
