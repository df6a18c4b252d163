// 1901/12 may be December 1901 or 1901–1912, and 1618-21 may be EDTF's spring 1618 or 1618–1621.
// Cells that can be only one of the two, such as 1850/06 and 1914-18, speak for the others.
import { explainPeriod, parsePeriod } from '../../../chrono/index.js'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import { attempt } from './cells.js'

type Reading = 'month' | 'season' | 'range'

/** What the unambiguous cells are, each after its separator: `/month`, `-range`. */
export type ShortDates = ReadonlySet<string>

const SHORT_DATE = /^(\d{4})([-/])(\d\d?)([?~%]?)$/

function takeApart(text: string) {
  const [, year, mark, tail, doubt] = SHORT_DATE.exec(text) ?? []
  if (!year) return undefined
  const lastYear = year.slice(0, -tail.length) + tail
  const readings: Reading[] = []
  if (+tail >= 1 && +tail <= 12) readings.push('month')
  if (mark === '-' && +tail >= 21 && +tail <= 41) readings.push('season')
  if (lastYear > year && year >= '1000') readings.push('range')
  return { year, mark, tail, doubt, lastYear, readings }
}

export function findShortDates(cells: string[]): ShortDates {
  const dates = cells.flatMap(cell => takeApart(cell) ?? [])
  return new Set(
    dates.flatMap(({ mark, readings }) => (readings.length === 1 ? mark + readings[0] : [])),
  )
}

/** Writes such a date so that it can mean only one thing. Other text is left as it is. */
export function spellShortDate(text: string, seen: ShortDates = new Set()): string {
  const date = takeApart(text)
  if (!date?.readings.length) return text
  const { year, mark, tail, doubt, lastYear, readings } = date
  const attested = readings.filter(reading => seen.has(mark + reading))
  const [part, range] = [`${year}-${tail.padStart(2, '0')}${doubt}`, `${year}–${lastYear}${doubt}`]
  if (attested.length > 1) {
    throw new InputError(
      `${quote(text)} may be a ${readings[0]} or a range of years, and the file has both. Name the ${readings[0]}, or write ${range}.`,
    )
  }
  const isIsoMonth = mark === '-' && tail.length === 2 && readings[0] === 'month'
  const reading = attested[0] ?? (isIsoMonth ? 'month' : readings.at(-1))
  return reading === 'range' ? range : part
}

/** Says how the first ambiguous cell was read. */
export function describeShortDates(cells: string[], seen: ShortDates): string | undefined {
  const isAmbiguous = (cell: string) => takeApart(cell)?.readings.length === 2
  const example = cells.find(isAmbiguous)
  const spelled = example && attempt(() => spellShortDate(example, seen))
  if (!spelled) return undefined
  return `Dates such as ${example} were read as ${explainPeriod(parsePeriod(spelled).edtf)}.`
}
