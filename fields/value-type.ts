import type { ValueKind } from '../common/record-types.js'
import type { Shape, ShapeKind } from '../geo/shape/shape.js'

/**
 * What a field type says of its values, so that history, search, import, export and the maps
 * serve it without knowing it. `stored` is the value of its first column, and never null.
 */
export type ValueType = {
  kind: ValueKind
  /** The value as GraphQL gives and takes it. Default: the stored value itself. */
  read?(stored: never): unknown
  /** For a field of several columns: all of them, by their short names, from the first. */
  derive?(stored: string | null): Record<string, unknown>
  /** What to store for a cell or property that is not blank. Throws an `InputError` at a bad one. */
  fromFile?(given: unknown, notation: Notation): unknown
  /** What `read` gave, for a table. Default: text and numbers as they are, and lists as `a|b`. */
  toCell?(value: never): string | number
  /** What a blank cell stores in a column that cannot be null. Without it, the cell says nothing. */
  blank?: unknown
  /** The texts by which search finds the record. */
  searchTexts?(stored: never): string[]
  /** For a value that holds the ids of another list's items. */
  references?: {
    listKey: string
    idsIn(stored: never): string[]
    /** The value for a person to read, with each id replaced by what `titled` makes of it. */
    present(stored: never, titled: (id: string) => unknown): unknown
  }
  /** Of a point: the field that holds its uncertainty. */
  uncertaintyField?: string
  /** Of a wording: its period field. */
  periodKey?: string
  /** Of a geometry: its GeoJSON types, and the relationships at its ends. */
  shapeKinds?: readonly ShapeKind[]
  endpoints?: { from: string; to: string }
  /** Of a choice, or several. */
  options?: readonly { value: string | number; label: string }[]
}

/** How the file that is being imported writes its values. */
export type Notation = {
  /** Its values are JSON, where a table's are text. */
  isTyped: boolean
  decimalMark?: '.' | ','
  text(given: unknown): string
  /** The text of a number, date or id: trimmed, and empty for "n/a" and the like. */
  token(given: unknown): string
  items(given: unknown): string[]
  /** As EDTF. */
  period(text: string): string
  shape(given: unknown, kinds: readonly ShapeKind[] | undefined): Shape | null
}

/** For the `extensions` of a field's output, which outlive Keystone's copying of the field. */
export const declaring = (valueType: ValueType): { valueType: ValueType } => ({ valueType })

export const declaredValueType = (field: { output?: { extensions?: unknown } }) =>
  (field.output?.extensions as { valueType?: ValueType } | undefined)?.valueType
