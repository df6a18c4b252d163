import { describePeriod } from '../../../chrono/index.js'
import type { FieldChange } from '../../../common/import/report.js'
import { positionsOf, type Shape } from '../../../geo/shape/shape.js'
import type { References } from '../references.js'
import { attributeKeyOf, type Edit } from './merge.js'
import type { RecordField } from '../../../records/record-type.js'
import { valueOf } from '../../../records/rows.js'

const LONGEST_VALUE = 160
const LEAD_IN = 30

/** An edit in the words of a preview. `isHidden` when the caller may not read the old value. */
export async function describeEdit(
  { cell, current, theirs, isConflict }: Edit,
  field: RecordField,
  references: References,
  isHidden: boolean,
): Promise<FieldChange> {
  const key = attributeKeyOf(cell)
  const show = async (value: unknown) =>
    key === undefined
      ? storedText(field, value, await references.titled(field, value))
      : typeof value === 'string'
        ? value
        : JSON.stringify(value).replace(/^null$/, '')
  const [before, after] = [isHidden ? '(hidden)' : await show(current), await show(theirs)]
  let shared = 0
  while (shared < before.length && before[shared] === after[shared]) shared++
  // A long text is shown from just before the place where the two differ.
  const start = shared > LONGEST_VALUE - LEAD_IN ? shared - LEAD_IN : 0
  const excerpt = (text: string) =>
    (start > 0 ? '…' : '') +
    text.slice(start, start + LONGEST_VALUE) +
    (text.length > start + LONGEST_VALUE ? '…' : '')
  return { field: key ?? field.key, before: excerpt(before), after: excerpt(after), isConflict }
}

function storedText(field: RecordField, stored: unknown, titled: unknown): string {
  const value = titled === stored ? valueOf(field, stored) : titled
  if (value === null) return ''
  if (field.kind === 'period') return describePeriod(String(value))
  if (field.kind === 'json') return JSON.stringify(value)
  if (field.kind === 'geometry') {
    const points = positionsOf(value as Shape).map(([lon, lat]) => `${lat};${lon}`)
    return `${(value as Shape).type} of ${points.length}: ${points.join(' ')}`
  }
  const itemText = (item: unknown) =>
    typeof item === 'object' ? Object.values(item!).join(', ') : item
  return [value].flat().map(itemText).join(' | ')
}
