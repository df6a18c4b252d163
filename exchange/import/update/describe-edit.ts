import { describePeriod } from '../../../chrono/index.js'
import type { FieldChange } from '../../../common/import/report.js'
import { positionsOf } from '../../../geo/shape/shape.js'
import type { References } from '../references.js'
import { attributeKeyOf, type Edit } from './merge.js'
import { fieldOf } from '../store-bridge.js'

const LONGEST_VALUE = 160
const LEAD_IN = 30

/** An edit in the words of a preview. `isHidden` when the caller may not read the old value. */
export async function describeEdit(
  { cell, current, theirs, isConflict }: Edit,
  references: References,
  isHidden: boolean,
): Promise<FieldChange> {
  const key = attributeKeyOf(cell)
  const show = async (value: unknown) =>
    key === undefined
      ? storedText(cell, await references.titled(cell, value))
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
  return { field: key ?? fieldOf(cell), before: excerpt(before), after: excerpt(after), isConflict }
}

function storedText(column: string, value: unknown): string {
  if (typeof value !== 'string') return String(value ?? '')
  if (column === 'when_text') return describePeriod(value)
  if (!/^(\[["{]|\{"type")/.test(value)) return value
  try {
    const parsed = JSON.parse(value)
    if (!Array.isArray(parsed)) {
      const positions = positionsOf(parsed)
      const points = positions.map(([lon, lat]) => `${lat};${lon}`).join(' ')
      return `${parsed.type} of ${positions.length}: ${points}`
    }
    return parsed
      .map(item => (typeof item === 'string' ? item : Object.values(item).join(', ')))
      .join(' | ')
  } catch {
    return value // text that only starts like JSON
  }
}
