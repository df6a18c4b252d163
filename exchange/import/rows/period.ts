import { parsePeriod, periodFromEnds, spansOf } from '../../../chrono/index.js'
import type { DateOrder, YearNumbering } from '../../../common/import/options.js'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { spellShortDate, type ShortDates } from '../columns/short-dates.js'

export type DateRules = {
  years: YearNumbering
  dates?: DateOrder
  shortDates?: ShortDates
  /** Values that stand for "unknown". */
  blank?: string[]
  /** The file is our own, so a cell that is EDTF means what EDTF says. */
  holdsEdtf?: boolean
  /** Columns that say, row by row, which calendar a date is in. */
  calendarColumns?: string[]
}

const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/
const ONGOING = /^(present|today|now|ongoing|heute|aujourd.hui|actualidad|oggi)$/i
const YEAR = /^[-−+]?\d+([.,]0+)?$/
const PLACEHOLDER = /^(0+([-/.]0+)*|-1|-?9{4,}|-999|9999-12-31)$/

/** One date such as 25/03/1850 settles the order for a whole file. */
export function findDateOrder(texts: string[]): DateOrder | undefined {
  const orders = new Set<DateOrder>()
  for (const text of texts) {
    const [, first, , second] = NUMERIC_DATE.exec(withoutTime(text)) ?? []
    if (Number(first) > 12) orders.add('day-first')
    if (Number(second) > 12) orders.add('month-first')
  }
  return orders.size === 1 ? [...orders][0] : undefined
}

/** Equal for the spellings of one value: 0, 0000 and 0.0. */
const blankKey = (text: string) =>
  YEAR.test(text) ? String(parseInt(text.replace('−', '-'))) : withoutTime(text).toLowerCase()

export const isBlankDate = (text: string, { blank }: Pick<DateRules, 'blank'>): boolean =>
  blank !== undefined && blank.some(value => blankKey(value) === blankKey(text))

/** How to be rid of the first of these cells that looks as if it stood for "unknown". */
export function suggestBlank(cells: string[]): string | undefined {
  const value = cells.map(blankKey).find(key => PLACEHOLDER.test(key))
  if (value === undefined) return undefined
  return `If ${value} stands for "unknown", say so (--blank${value[0] === '-' ? '=' : ' '}${value}).`
}

export function readPeriodCell(cell: string, rules: DateRules): string {
  if (rules.holdsEdtf && spansOf(cell).length > 0) return parsePeriod(cell).edtf
  const text = tidyDate(cell, rules)
  return YEAR.test(text)
    ? periodFromEnds(text, text, rules.years)!.edtf
    : parsePeriod(text, { bareNegativeYears: rules.years }).edtf
}

/** Undefined when both ends are blank. */
export function readEnds(start: string, end: string, rules: DateRules): string | undefined {
  const cells = [start, end].map(text => (isBlankDate(text, rules) ? '' : text))
  if (/^\d+-$/.test(end)) {
    throw new InputError(`${quote(end)} is no end. If the year is BCE, put the minus sign first.`)
  }
  return suggestingBlank(cells, () => {
    const [first, last] = cells.map(text => text && tidyDate(text, rules))
    return periodFromEnds(first, ONGOING.test(last) && first ? '' : last, rules.years)?.edtf
  })
}

export function suggestingBlank<Result>(cells: string[], read: () => Result): Result {
  try {
    return read()
  } catch (error) {
    const suggestion = error instanceof InputError && suggestBlank(cells)
    throw suggestion ? new InputError(`${error.message} ${suggestion}`) : error
  }
}

/** Undoes what spreadsheets do to dates, and leaves the reading to `chrono`. */
function tidyDate(cell: string, { dates, shortDates }: DateRules): string {
  const text = withoutTime(cell)
    .replace(/^(-?\d+)[.,]00?$/, '$1')
    .replace(/^(\d\d?)-([a-z]{3,})-(\d{4})$/i, '$1 $2 $3')
  if (/^\d{5,}$/.test(text)) {
    throw new InputError(
      `${quote(cell)} is not a year. If it is a spreadsheet's day number, format the column as a date; if it is an age, add BP.`,
    )
  }
  const [, first, mark, second, year] = NUMERIC_DATE.exec(text) ?? []
  if (!year) return spellShortDate(text, shortDates)
  if (!dates) {
    if (mark === '.' || +first === +second || Math.max(+first, +second) > 12) return text
    throw new InputError(
      `${quote(cell)} is ambiguous. Say whether the day or the month is first (--dates).`,
    )
  }
  const [day, month] = dates === 'day-first' ? [first, second] : [second, first]
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
}

const withoutTime = (text: string) =>
  text.replace(
    /(?<=\d)[T ]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?( ?(Z|UTC|[-+]\d\d(:?\d\d)?))?(?=$|\/)/gi,
    '',
  )
