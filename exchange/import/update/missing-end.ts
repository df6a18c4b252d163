import { periodFromEnds } from '../../../chrono/index.js'
import type { ColumnReport } from '../../../common/import/report.js'
import { attempt } from '../columns/cells.js'

export type PeriodEnd = 'start' | 'end'

/** The end of a period for which a file has no column, if it has one for the other. */
export function missingEndIn(columns: ColumnReport[]): PeriodEnd | undefined {
  const has = (wanted: string) => columns.some(({ role }) => role === wanted)
  if (has('when') || has('start') === has('end')) return undefined
  return has('start') ? 'end' : 'start'
}

/** The row's period with the record's own value at the missing end, unless the two cannot be joined. */
export function withMissingEnd(given: string | null, stored: unknown, missing: PeriodEnd) {
  if (typeof stored !== 'string' || /^[[{]/.test(stored)) return given
  const endsOf = (edtf: string) => {
    const ends = edtf.split('/').map(end => end.replace('..', ''))
    return { start: ends[0], end: ends.at(-1)! }
  }
  const { start } = endsOf(missing === 'start' ? stored : (given ?? ''))
  const { end } = endsOf(missing === 'end' ? stored : (given ?? ''))
  return attempt(() => periodFromEnds(start, end, 'iso'))?.edtf ?? given
}
