import { wordingFor } from '../common/wording.js'
import { fieldByKey, type RecordField, type Row, type TrackedType } from './record-type.js'

export type WordedPeriod = { period: RecordField; wording: RecordField }

const found = new WeakMap<TrackedType, WordedPeriod[]>()

export function wordedPeriods(type: TrackedType): WordedPeriod[] {
  if (!found.has(type)) {
    const periods = type.fields.filter(field => field.wordingKey)
    found.set(
      type,
      periods.map(period => ({ period, wording: fieldByKey(type, period.wordingKey)! })),
    )
  }
  return found.get(type)!
}

/** Clears, in place, the wordings that do not fit their dates. What `row` leaves undefined is `before`'s. */
export function dropStaleWordings(type: TrackedType, row: Row, before?: Row): void {
  const now = ({ column }: RecordField) =>
    row[column] === undefined ? before?.[column] : row[column]
  for (const { period, wording } of wordedPeriods(type)) {
    if (now(wording)) row[wording.column] = wordingFor(now(period), now(wording)) ?? null
  }
}
