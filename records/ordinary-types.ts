import type { ValueType } from '../fields/value-type.js'
import { keystoneTypeOf, type FieldInternals } from '../keystone/internals.js'
import * as read from './ordinary-values.js'

const isoTime = (stored: Date | string) => new Date(stored).toISOString()

const scalarTypes: ValueType[] = [
  {
    kind: 'text',
    searchTexts: (stored: string) => [stored],
    fromFile: (given, { text }) => text(given),
    blank: '',
  },
  { kind: 'integer', fromFile: (given, notation) => Number(read.readWhole(given, notation, 32)) },
  // A table writes very small numbers as it does degrees, to a fixed number of places.
  {
    kind: 'float',
    fromFile: read.readFloat,
    toCell: (value: number) => (value && Math.abs(value) < 1e-6 ? String(value) : value),
  },
  { kind: 'checkbox', fromFile: read.readYesOrNo, toCell: String, blank: false },
  { kind: 'json', fromFile: read.readJson, toCell: JSON.stringify },
  {
    kind: 'bigInt',
    read: String,
    fromFile: (given, notation) => String(read.readWhole(given, notation, 64)),
  },
  { kind: 'decimal', read: String, fromFile: read.readDecimal },
  { kind: 'timestamp', read: isoTime, fromFile: read.readTime },
  {
    kind: 'calendarDay',
    read: (stored: Date | string) => isoTime(stored).slice(0, 10),
    fromFile: read.readDay,
  },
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
  const meta = field.getAdminMeta!() as Required<Pick<ValueType, 'options'>> & { type: string }
  // The admin is given every value as text.
  const options = meta.options.map(({ value, label }) => ({
    value: meta.type === 'integer' ? Number(value) : value,
    label,
  }))
  const labelOf = (value: unknown) => options.find(option => option.value === value)?.label ?? ''
  const searchTexts = (stored: unknown) => [stored].flat().map(labelOf)
  const option = (text: string) => read.readOption(text, options)
  if (kind === 'select')
    return { kind, options, searchTexts, fromFile: (given, { text }) => option(text(given)) }
  const fromFile: ValueType['fromFile'] = (given, { items }) => {
    const hasComma = options.some(({ value, label }) => `${value}${label}`.includes(','))
    return [
      ...new Set(
        items(given)
          .flatMap(item => (hasComma ? item : item.split(/\s*,\s*/)))
          .map(option),
      ),
    ]
  }
  return { kind, options, searchTexts, fromFile, blank: [] }
}

type Id = string | number

function relationshipTo(listKey: string, isMany: boolean): ValueType {
  const each = <Result>(stored: Id | Id[], convert: (id: string) => Result) =>
    isMany ? (stored as Id[]).map(id => convert(String(id))) : convert(String(stored))
  return {
    kind: 'relationship',
    read: (stored: Id | Id[]) => each(stored, String),
    // Ids or labels, which the importer looks up.
    fromFile: (given, { items, token }) => (isMany ? items(given) : token(given)),
    blank: [],
    references: {
      listKey,
      idsIn: (stored: Id | Id[]) => [stored].flat().map(String),
      present: each,
    },
  }
}
