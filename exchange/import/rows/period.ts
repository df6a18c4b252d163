import { parsePeriod, periodFromEnds } from '../../../chrono/index.js'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import type { DateOrder, YearNumbering } from '../../../common/import/options.js'

export type DateRules = { years: YearNumbering; dates?: DateOrder }

const NUMERIC_DATE = /^(\d\d?)([-/.])(\d\d?)\2(\d{4})$/
const ONGOING = /^(present|today|now|ongoing|heute|aujourd.hui|actualidad|oggi)$/i
const YEAR = /^[-−+]?\d+(\.0+)?$/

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

/** Undoes what spreadsheets do to dates, and leaves the reading to `chrono`. */
function tidyDate(cell: string, { dates }: DateRules): string {
  const text = withoutTime(cell)
    .replace(/^(-?\d+)[.,]0$/, '$1')
    .replace(/^(\d\d?)-([a-z]{3,})-(\d{4})$/i, '$1 $2 $3')
  if (/^\d{5,}$/.test(text)) {
    throw new InputError(
      `${quote(cell)} is not a year. If it is a spreadsheet's day number, format the column as a date; if it is an age, add BP.`,
    )
  }
  const [, first, mark, second, year] = NUMERIC_DATE.exec(text) ?? []
  if (!year) return text
  if (!dates) {
    if (mark === '.' || +first === +second || Math.max(+first, +second) > 12) return text
    throw new InputError(
      `${quote(cell)} is ambiguous. Say whether the day or the month is first (--dates).`,
    )
  }
  const [day, month] = dates === 'day-first' ? [first, second] : [second, first]
  return `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`
}

export function readPeriodCell(cell: string, rules: DateRules): string {
  const text = tidyDate(cell, rules)
  return YEAR.test(text)
    ? periodFromEnds(text, text, rules.years)!.edtf
    : parsePeriod(text, { bareNegativeYears: rules.years }).edtf
}

/** Undefined when both ends are blank. */
export function readEnds(start: string, end: string, rules: DateRules): string | undefined {
  const [first, last] = [start, end].map(text => text && tidyDate(text, rules))
  return periodFromEnds(first, ONGOING.test(last) && first ? '' : last, rules.years)?.edtf
}

const withoutTime = (text: string) =>
  text.replace(
    /(?<=\d)[T ]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?( ?(Z|UTC|[-+]\d\d(:?\d\d)?))?$/i,
    '',
  )
