import type { ValueKind } from '../common/record-types.js'
import type { ShapeKind } from '../geo/shape/shape.js'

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
  /** Of a geometry: its GeoJSON types, and the relationships at its ends. */
  shapeKinds?: readonly ShapeKind[]
  endpoints?: { from: string; to: string }
  /** Of a choice, or several. */
  options?: readonly { value: string | number; label: string }[]
}

/** For the `extensions` of a field's output, which outlive Keystone's copying of the field. */
export const declaring = (valueType: ValueType): { valueType: ValueType } => ({ valueType })

export const declaredValueType = (field: { output?: { extensions?: unknown } }) =>
  (field.output?.extensions as { valueType?: ValueType } | undefined)?.valueType
