import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import {
  type Bounds,
  OPEN_END,
  OPEN_START,
  toHistoricalYear,
  toIsoYear,
  writeEdtfYear,
  yearOf,
} from './bounds.js'
import { describePeriod } from './describe.js'
import { readEdtf } from './edtf.js'
import { type BareNegativeYears, wordsToEdtf } from './words.js'

export {
  type Bounds,
  dayNumber,
  describeYear,
  firstDayOf,
  isoDate,
  lastDayOf,
  OPEN_END,
  OPEN_START,
  toHistoricalYear,
  toIsoYear,
  yearOf,
} from './bounds.js'
export { describePeriod, explainPeriod } from './describe.js'
export { gapsIn, spansOf } from './spans.js'
export { eraIn } from './term.js'

export type Period = Bounds & { edtf: string }

/** How a plain number counts years: -300 is 300 BCE to a historian, and 301 BCE in ISO 8601. */
export type YearNumbering = 'historical' | 'iso'

type Cell = string | number | null | undefined

/** In characters. */
export const LONGEST_PERIOD = 200

/** Reads EDTF or a period in words, or throws an `InputError` that names the cause. */
export function parsePeriod(
  input: string,
  { bareNegativeYears = 'refuse' }: { bareNegativeYears?: BareNegativeYears } = {},
): Period {
  const text = input
    .replace(/\p{Cf}/gu, '')
    .replace(/\s+/g, ' ')
    .trim()
  if (text === '') throw new InputError('No period was given. Write one such as 300 BCE.')
  if (text.length > LONGEST_PERIOD) throw new InputError(`${quote(text)} is too long for a period.`)

  const compact = text
    .replaceAll('−', '-')
    .replace(/(?<=^[[{].*) /g, '')
    .toUpperCase()
  const isTyped = bareNegativeYears === 'typed'
  if (isTyped) refuseShortRangeAsSeason(compact)
  // -1200 is valid EDTF, but whoever types -300 for 300 BCE types -1200 for 1200 BCE.
  const isTypedYear = isTyped && /^-[1-9]\d{3}\??$/.test(compact)
  const iso = bareNegativeYears === 'historical' ? toIsoYears(compact, text) : compact
  const direct = isTypedYear ? undefined : readEdtf(iso, text)
  if (direct) return { edtf: iso, earliest: direct.earliest, latest: direct.latest }

  const edtf = wordsToEdtf(text, bareNegativeYears)
  const translated = edtf && readEdtf(edtf, text)
  if (translated) return { edtf, earliest: translated.earliest, latest: translated.latest }
  throw new InputError(
    `${quote(text)} cannot be read as a date or period. Try 300 BCE, c. AD 117, 330–30 BC, 2nd century AD, after 1200 or 1453-05-29.`,
  )
}

/** Reads what a person types into a form, where a bare `-300` means 300 BCE. */
export function parseTypedPeriod(text: string): Period {
  return parsePeriod(text, { bareNegativeYears: 'typed' })
}

/** The text that a form shows for stored EDTF: words, unless they would lose something. */
export function editablePeriod(edtf: string): string {
  const words = describePeriod(edtf)
  try {
    return parseTypedPeriod(words).edtf === edtf ? words : edtf
  } catch (error) {
    if (error instanceof InputError) return edtf
    throw error
  }
}

/** Joins a start and an end, each a year or any accepted text. A blank one is an open end. */
export function periodFromEnds(start: Cell, end: Cell, numbering: YearNumbering): Period | null {
  const [from, to] = [start, end].map(cell => readEnd(String(cell ?? '').trim(), numbering))
  if (!from && !to) return null
  const first = from?.split('/')[0] ?? '..'
  const last = to?.split('/').at(-1) ?? '..'
  const edtf = from === to ? from! : `${first}/${last}`
  const shown = `${start ?? ''} to ${end ?? ''}`
  const bounds = readEdtf(edtf, shown)
  if (!bounds) throw new InputError(`${quote(shown)} does not give one start and one end.`)
  return { edtf, earliest: bounds.earliest, latest: bounds.latest }
}

/** The first and last year of a period. An open end is `null`. */
export function periodYears(
  { earliest, latest }: Bounds,
  numbering: YearNumbering,
): { start: number | null; end: number | null } {
  const year = (day: number): number =>
    numbering === 'iso' ? yearOf(day) : toHistoricalYear(yearOf(day))
  return {
    start: earliest === OPEN_START ? null : year(earliest),
    end: latest === OPEN_END ? null : year(latest),
  }
}

function readEnd(text: string, numbering: YearNumbering): string | undefined {
  if (text === '') return undefined
  // Spreadsheets pad years with zeros, and data frames add ".0" to them.
  const digits = /^[-+]?\d{1,10}(?=(?:\.0)?$)/.exec(text.replace('−', '-'))?.[0]
  if (digits === undefined) return parsePeriod(text, { bareNegativeYears: numbering }).edtf
  const year = Number(digits)
  const isCounted = year < 0 || (year === 0 && numbering === 'iso')
  if (!isCounted) return parsePeriod(String(year)).edtf
  return writeEdtfYear(numbering === 'iso' ? year : toIsoYear(year))
}

/** Renumbers the signed years of what may be EDTF. A month or a day never has four digits. */
function toIsoYears(text: string, shown: string): string {
  if (/(?<=^|[/[{,.])(0000|-\d*X|Y?-\d+[ES]\d)/.test(text) && readEdtf(text, shown)) {
    throw new InputError(`${quote(shown)} needs a year zero, but 1 BCE is followed by 1 CE.`)
  }
  return text.replace(
    /(?<=^|[/[{,.?~%])(?:Y(-\d{5,11})|(-(?!0000)\d{4}))(?!\d)/g,
    (_, long, short) => writeEdtfYear(toIsoYear(Number(long ?? short))),
  )
}

/** EDTF reads 1920-25 as "northern spring 1920", which few who type it mean. */
function refuseShortRangeAsSeason(text: string): void {
  const [, century, start, end] = /^(\d\d)(\d\d)-(2[5-9]|3\d|4[01])$/.exec(text) ?? []
  if (end > start) {
    throw new InputError(
      `${quote(text)} is ambiguous: in EDTF it is a part of one year. For a range write ${century}${start}–${century}${end}.`,
    )
  }
}
