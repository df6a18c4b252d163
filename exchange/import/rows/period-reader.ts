import { columnWith } from '../../../common/import/roles.js'
import { quote } from '../../../errors/quote.js'
import { namesOtherCalendar } from '../columns/calendars.js'
import { attempt, valueText } from '../columns/cells.js'
import { joinDate } from '../columns/date-parts.js'
import { remember } from '../../../common/remember.js'
import { hasWords } from '../../../common/wording.js'
import { isBlankDate, readEnds, readPeriodCell, suggestBlank, suggestingBlank } from './period.js'
import type { RowCheck } from './problem.js'
import type { RowRules } from './rules.js'

/** A start and an end, or one date, that can be read but are seldom meant. */
const UNLIKELY = /(^|\0)-?9999(\0|$|-12-31)|^(-1\0-1|0+\0[0]+)$/

/** `when` is undefined if the file has no date columns. `text` is what they say, as one phrase. */
type PeriodInRow = { when?: string | null; text?: string }

/** Reads a row's period from its date columns. */
export function periodReader({
  mapping,
  dateParts,
  dateRules,
  notes,
}: RowRules): (check: RowCheck) => PeriodInRow {
  const [when, start, end] = (['when', 'start', 'end'] as const).map(role =>
    columnWith(mapping, role),
  )
  const ends = [start, end].filter(column => column !== undefined)
  if (!when && ends.length === 0) return () => ({})
  const readWhole = remember(text => suggestingBlank([text], () => readPeriodCell(text, dateRules)))
  const readBoth = remember(both => {
    const [first, last] = both.split('\0')
    return readEnds(first, last, dateRules)
  })

  return check => {
    const { values, number } = check.row
    const cell = (column?: string) => (column ? valueText(values.get(column)) : '')
    const text = (column?: string) => {
      if (!column || isBlankDate(cell(column), dateRules)) return ''
      const parts = dateParts?.get(column)
      return parts ? joinDate(cell(column), parts, cell(parts.eraColumn)) : cell(column)
    }
    const [whole, first, last] = [when, start, end].map(text)
    if (!whole && !first && !last) return { when: null }
    const calendar = dateRules.calendarColumns?.find(name => namesOtherCalendar(name, cell(name)))
    if (calendar) {
      check.refuse(
        [calendar],
        'Dates of this calendar cannot be read. Convert the date to CE, or keep its column as an attribute (--attribute).',
      )
      return {}
    }

    const hasEnds = first !== '' || last !== ''
    const key = hasEnds ? `${first}\0${last}` : whole
    const isBad = (column: string) =>
      text(column) && !attempt(() => readPeriodCell(text(column), dateRules))
    const period = hasEnds
      ? (attempt(() => readBoth(key)) ??
        check.read(ends.some(isBad) ? ends.filter(isBad) : ends, () => readBoth(key)))
      : check.read([when!], () => readWhole(whole))
    if (period && UNLIKELY.test(key))
      notes.warnAt(number, `the date is unlikely. ${suggestBlank(key.split('\0'))}`)
    if (hasEnds && whole)
      notes.warnAt(number, `${quote(when!)} was left out, since the row has a start or an end.`)
    return { when: period, text: hasEnds ? joinEnds(first, last) : whole }
  }
}

function joinEnds(first: string, last: string): string | undefined {
  if (!hasWords(first) && !hasWords(last)) return undefined
  if (first === last) return first
  return !last ? `${first} or later` : !first ? `${last} or earlier` : `${first} – ${last}`
}
