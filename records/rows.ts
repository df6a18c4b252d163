import { isDeepStrictEqual } from 'node:util'
import type { RecordField, Row, TrackedType } from './record-type.js'
import { searchTextOf } from './search-text.js'

/** A field's value as GraphQL gives it, which is plain JSON. */
export function valueOf(field: RecordField, stored: unknown): unknown {
  if (stored === null || stored === undefined) return null
  return field.read ? field.read(stored as never) : stored
}

/** Compares across the forms that a stored value takes in Prisma's rows, in history and in files. */
export function isSameValue(field: RecordField, a: unknown, b: unknown): boolean {
  if ((a ?? null) === (b ?? null)) return true
  if (typeof a !== 'object' && typeof a === typeof b) return false
  const [left, right] = [a, b].map(stored => valueOf(field, stored))
  const isEmpty = (value: unknown) => value === null || (Array.isArray(value) && !value.length)
  return (isEmpty(left) && isEmpty(right)) || isDeepStrictEqual(left, right)
}

/** A column that `after` leaves undefined has not changed. */
export function changedFields(
  type: TrackedType,
  before: Row | undefined,
  after: Row,
): RecordField[] {
  return type.fields.filter(
    field =>
      after[field.column] !== undefined &&
      !isSameValue(field, before?.[field.column], after[field.column]),
  )
}

/** Adds to a whole row, in place, the columns that derive from these fields, and its search text. */
export function deriveColumns(type: TrackedType, row: Row, fields = type.fields): Row {
  for (const field of fields) {
    if (!field.derive) continue
    const columns = field.derive((row[field.column] ?? null) as string | null)
    for (const part in columns) row[columnName(field.key, part)] = columns[part]
  }
  if (type.hasSearch) row.search = searchTextOf(type, row)
  return row
}

const columnNames = new Map<string, Record<string, string>>()

/** Remembered, because V8 must look up a newly joined string before it can be a property's name. */
function columnName(fieldKey: string, part: string): string {
  if (!columnNames.has(fieldKey)) columnNames.set(fieldKey, {})
  return (columnNames.get(fieldKey)![part] ??= `${fieldKey}_${part}`)
}

/** The stored values in a hook's `resolvedData`, by column. A to-many gives only its `set`. */
export function storedValuesIn(type: TrackedType, resolvedData: Row): Row {
  const row: Row = {}
  for (const field of type.fields) {
    const stored = storedValueIn(field, resolvedData[field.key])
    if (stored !== undefined) row[field.column] = stored
  }
  return row
}

function storedValueIn({ key, column, relation, derive }: RecordField, resolved: unknown): unknown {
  if (resolved === undefined || resolved === null) return relation ? undefined : resolved
  if (derive) return (resolved as Row)[column.slice(key.length + 1)]
  if (!relation) return resolved
  const { connect, disconnect, set } = resolved as Row
  if (!relation.isMany) return disconnect ? null : (connect as Row | undefined)?.id
  return (set as Row[] | undefined)?.map(({ id }) => id).sort()
}
