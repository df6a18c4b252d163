import type { ValueType } from '../fields/value-type.js'
import { keystoneTypeOf, type FieldInternals } from '../keystone/internals.js'

const isoTime = (stored: Date | string) => new Date(stored).toISOString()

const scalarTypes: ValueType[] = [
  { kind: 'text', searchTexts: (stored: string) => [stored] },
  { kind: 'integer' },
  { kind: 'float' },
  { kind: 'checkbox' },
  { kind: 'json' },
  { kind: 'bigInt', read: String },
  { kind: 'decimal', read: String },
  { kind: 'timestamp', read: isoTime },
  { kind: 'calendarDay', read: (stored: Date | string) => isoTime(stored).slice(0, 10) },
]

/** How one of Keystone's own fields takes part. Undefined for one that cannot. */
export function ordinaryValueType(field: FieldInternals): ValueType | undefined {
  const { dbField } = field
  if (dbField.kind === 'relation') return relationshipTo(dbField.list, dbField.mode === 'many')
  if (dbField.kind === 'multi' || dbField.kind === 'none') return undefined
  const kind = keystoneTypeOf(field)
  if (kind === 'password' || dbField.scalar === 'Bytes' || dbField.mode === 'many') return undefined
  if (kind !== 'select' && kind !== 'multiselect') {
    return scalarTypes.find(type => type.kind === kind) ?? { kind: 'other' }
  }
  const { options } = field.getAdminMeta!() as Required<Pick<ValueType, 'options'>>
  const labelOf = (value: unknown) => options.find(option => option.value === value)?.label ?? ''
  return { kind, options, searchTexts: (stored: unknown) => [stored].flat().map(labelOf) }
}

type Id = string | number

function relationshipTo(listKey: string, isMany: boolean): ValueType {
  const each = <Result>(stored: Id | Id[], convert: (id: string) => Result) =>
    isMany ? (stored as Id[]).map(id => convert(String(id))) : convert(String(stored))
  return {
    kind: 'relationship',
    read: (stored: Id | Id[]) => each(stored, String),
    references: {
      listKey,
      idsIn: (stored: Id | Id[]) => [stored].flat().map(String),
      present: each,
    },
  }
}
