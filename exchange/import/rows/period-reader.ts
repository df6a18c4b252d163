import { attempt, valueText } from '../columns/cells.js'
import { joinDate } from '../columns/date-parts.js'
import { columnWith } from '../../../common/import/roles.js'
import { remember } from '../remember.js'
import { readEnds, readPeriodCell } from './period.js'
import type { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'

/** Reads a row's period from its date columns. Undefined when the file has none. */
export function periodReader({
  mapping,
  dateParts,
  dateRules,
}: RowRules): (check: RowCheck) => string | null | undefined {
  const [when, start, end] = (['when', 'start', 'end'] as const).map(role =>
    columnWith(mapping, role),
  )
  const ends = [start, end].filter(column => column !== undefined)
  if (!when && ends.length === 0) return () => undefined
  const readWhole = remember(text => readPeriodCell(text, dateRules))
  const readBoth = remember(both => {
    const [first, last] = both.split('\0')
    return readEnds(first, last, dateRules)!
  })
  return check => {
    const cell = (column?: string) => (column ? valueText(check.row.values.get(column)) : '')
    const text = (column?: string) => {
      const parts = column ? dateParts?.get(column) : undefined
      return parts ? joinDate(cell(column), parts, cell(parts.eraColumn)) : cell(column)
    }
    if (!text(start) && !text(end)) {
      return text(when) ? check.read([when!], () => readWhole(text(when))) : null
    }
    const key = `${text(start)}\0${text(end)}`
    const isBad = (column: string) =>
      text(column) && !attempt(() => readPeriodCell(text(column), dateRules))
    return (
      attempt(() => readBoth(key)) ??
      check.read(ends.some(isBad) ? ends.filter(isBad) : ends, () => readBoth(key))
    )
  }
}
