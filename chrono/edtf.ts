import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import {
  type Bounds,
  dayNumber,
  daysInMonth,
  firstDayOf,
  LARGEST_YEAR,
  lastDayOf,
  OPEN_END,
  OPEN_START,
  yearOf,
} from './bounds.js'
import { FIRST_SEASON_CODE, MONTHS, SEASONS } from './calendar.js'

export type EdtfDate = Bounds & {
  /** `span` is a date with unspecified or insignificant digits, which only its bounds describe. */
  precision: 'year' | 'season' | 'month' | 'day' | 'span'
  year: number
  /** 1 to 12, or a season's code. */
  month: number
  day: number
  isApproximate: boolean
  isUncertain: boolean
}

/** A missing end is open or unknown. A single date is both ends. */
export type EdtfRange = { start?: EdtfDate; end?: EdtfDate }

export type Edtf = Bounds & { kind: 'range' | 'one of' | 'all of'; ranges: EdtfRange[] }

const MARK = '[?~%]?'
const DATE = new RegExp(
  `^${MARK}(-?[\\dX]{4})${MARK}(?:-${MARK}([\\dX]{2})${MARK}(?:-${MARK}([\\dX]{2})${MARK})?)?$`,
)
const LONG_YEAR = /^(?:Y(-?[1-9]\d{4,}|-?[1-9]\d*E\d+)|(-?\d{4}))(?:S([1-9]\d?))?[?~%]?$/
const TIME =
  /(?<=-\d\d-\d\d)T(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d+)?(?:Z|[-+]\d\d(?::\d\d)?)?$/

/** Gives `undefined` for text that is not EDTF, and throws for EDTF that names no real time. */
export function readEdtf(text: string, shown = text): Edtf | undefined {
  const isSet = /^(\[.*\]|\{.*\})$/.test(text)
  const ranges: EdtfRange[] = []
  for (const member of isSet ? text.slice(1, -1).split(',') : [text]) {
    const range = readRange(member.split(isSet ? '..' : '/'), shown)
    if (!range) return undefined
    ranges.push(range)
  }
  return {
    kind: !isSet ? 'range' : text.startsWith('[') ? 'one of' : 'all of',
    ranges,
    earliest: Math.min(...ranges.map(({ start }) => start?.earliest ?? OPEN_START)),
    latest: Math.max(...ranges.map(({ end }) => end?.latest ?? OPEN_END)),
  }
}

function readRange(ends: string[], shown: string): EdtfRange | undefined {
  const isOpen = (end: string): boolean => end === '' || end === '..'
  if (ends.length > 2 || ends.every(isOpen)) return undefined
  const dates = ends.map(end => (isOpen(end) ? undefined : readDate(end, shown)))
  if (ends.some((end, index) => !isOpen(end) && !dates[index])) return undefined
  const [start, end] = [dates[0], dates.at(-1)]
  if (start && end && end.latest < start.earliest) {
    const hint = start.year > 0 && end.year > 0 ? ' If these years are BCE, add "BCE".' : ''
    throw new InputError(`${quote(shown)} ends before it starts.${hint}`)
  }
  return { start, end }
}

function readDate(text: string, shown: string): EdtfDate | undefined {
  const marks = { isApproximate: /[~%]/.test(text), isUncertain: /[?%]/.test(text) }
  const yearOnly = LONG_YEAR.exec(text)
  if (yearOnly && !text.startsWith('-0000')) {
    return { ...readYear(Number(yearOnly[1] ?? yearOnly[2]), yearOnly[3], shown), ...marks }
  }
  const match = DATE.exec(text.replace(TIME, ''))
  if (!match || match[1] === '-0000') return undefined
  const [, year, month, day] = match
  const season = day === undefined ? SEASONS[Number(month) - FIRST_SEASON_CODE] : undefined
  const months = fillings(month, 12)
  // "1914-18" is no month, but may still be a range of years.
  if (months.length === 0 && !season && day === undefined) return undefined
  if (months.length === 0 && !season) throw new InputError(`${quote(shown)} has no month ${month}.`)

  const years = ['0', '9']
    .map(digit => Number(year.replaceAll('X', digit)) + 0)
    .sort((a, b) => a - b)
  const date = { year: years[0], month: Number(month), day: Number(day), ...marks }
  if (season) {
    const lastMonth = season.firstMonth + season.months - 1
    const [endYear, endMonth] =
      lastMonth > 12 ? [years[1] + 1, lastMonth - 12] : [years[1], lastMonth]
    const earliest = dayNumber(years[0], season.firstMonth, 1)
    const latest = dayNumber(endYear, endMonth, daysInMonth(endYear, endMonth))
    return { ...date, earliest, latest, precision: year.includes('X') ? 'span' : 'season' }
  }
  const daysOf = (one: number): number[] =>
    months.flatMap(inYear =>
      fillings(day, daysInMonth(one, inYear)).map(inMonth => dayNumber(one, inYear, inMonth)),
    )
  let [earliest, latest] = [daysOf(years[0]).at(0), daysOf(years[1]).at(-1)]
  if (
    day?.endsWith('9') &&
    year.includes('X') &&
    (earliest === undefined || latest === undefined)
  ) {
    // 29 February needs a leap year, which the first and the last of 19XX are not.
    const leapYears = leapYearsLike(year, years)
    earliest = leapYears.slice(0, 1).flatMap(daysOf).at(0)
    latest = leapYears.slice(-1).flatMap(daysOf).at(-1)
  }
  if (earliest === undefined || latest === undefined) {
    const calendar = day === '29' ? ' in that year of the Gregorian calendar' : ''
    throw new InputError(
      `In ${quote(shown)}, ${MONTHS[months[0] - 1]} has no day ${day}${calendar}.`,
    )
  }
  const precision = text.includes('X') ? 'span' : day ? 'day' : month ? 'month' : 'year'
  return { ...date, earliest, latest, precision }
}

/** `1950S2` is some year from 1900 to 1999. */
function readYear(
  year: number,
  significant: string | undefined,
  shown: string,
): Omit<EdtfDate, 'isApproximate' | 'isUncertain'> {
  const size = Math.abs(year)
  if (size > LARGEST_YEAR)
    throw new InputError(`${quote(shown)} is more than 20 billion years away.`)
  const step = significant ? 10 ** Math.max(String(size).length - Number(significant), 0) : 1
  const nearest = size - (size % step)
  const [first, last] = year < 0 ? [1 - nearest - step, -nearest] : [nearest, nearest + step - 1]
  const earliest = firstDayOf(first)
  const precision = step > 1 ? 'span' : 'year'
  return {
    earliest,
    latest: lastDayOf(last),
    precision,
    year: yearOf(earliest),
    month: NaN,
    day: NaN,
  }
}

function leapYearsLike(digits: string, [first, last]: number[]): number[] {
  const pattern = new RegExp(digits.slice(-4).replaceAll('X', '.'))
  const years: number[] = []
  for (let year = Math.ceil(first / 4) * 4; year <= last; year += 4) {
    const fits = pattern.test(String(Math.abs(year)).padStart(4, '0'))
    if (fits && daysInMonth(year, 2) === 29) years.push(year)
  }
  return years
}

/** The numbers from 1 to `largest` that two digits, either of which may be X, can stand for. */
function fillings(digits: string | undefined, largest: number): number[] {
  const [tens, units] = digits ?? 'XX'
  const numbers: number[] = []
  for (let value = 1; value <= largest; value++) {
    const fitsTens = tens === 'X' || Number(tens) === Math.floor(value / 10)
    if (fitsTens && (units === 'X' || Number(units) === value % 10)) numbers.push(value)
  }
  return numbers
}
