import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { LARGEST_YEAR, toIsoYear, writeEdtfYear } from './bounds.js'
import { PRESENT } from './calendar.js'
import { normalizeWords, readTerm, type Term } from './term.js'

/**
 * What `-300` means: nothing (it is refused), 301 BCE as in ISO 8601, or 300 BCE. `historical`
 * counts every signed year so. `typed` is for a form, where EDTF's `-0299` is 300 BCE as well.
 */
export type BareNegativeYears = 'refuse' | 'iso' | 'historical' | 'typed'

type Context = { shown: string; bareNegativeYears: BareNegativeYears }

const OPEN_ENDED =
  /^(?:(?:after|from|since|post|not before)[ -]|>=? ?)(.+)$|^(.+?)(?: or later| or after| onwards?| ?(?:[-–]|to ) ?(?:present|today)?|\/\.\.)$/
const OPEN_STARTED =
  /^(?:(?:before|until|till|to|up to|by|pre|ante|not after)[ -]|<=? ?|\.\.\/)(.+)$|^(.+) or (?:earlier|before)$/
const RANGE_MARK = /[-–/]|\.\.| (?:to|until|till|through|and) /g

/** Translates a period in words into EDTF. Gives `undefined` for text that it does not know. */
export function wordsToEdtf(
  shown: string,
  bareNegativeYears: BareNegativeYears,
): string | undefined {
  const context = { shown, bareNegativeYears }
  const text = normalizeWords(shown)
  const single = readTerm(text, shown)
  if (single) {
    const [start, end] = endsOf(single, context)
    return start === end ? start : `${start}/${end}`
  }
  const range = findRange(text, shown)
  if (range) return `${endsOf(range[0], context)[0]}/${endsOf(range[1], context)[1]}`

  const termIn = (pattern: RegExp): Term | undefined => {
    const match = pattern.exec(text)
    return match ? readTerm(match[1] ?? match[2], shown) : undefined
  }
  const start = termIn(OPEN_ENDED)
  if (start) return `${endsOf(start, context)[0]}/..`
  const end = termIn(OPEN_STARTED)
  return end && `../${endsOf(end, context)[1]}`
}

function findRange(whole: string, shown: string): [Term, Term] | undefined {
  const text = whole.replace(/^(?:from|between) /, '')
  for (const { 0: mark, index } of text.matchAll(RANGE_MARK)) {
    if (mark === ' and ' && !whole.startsWith('between ')) continue
    const start = readTerm(text.slice(0, index), shown)
    const end = start && readTerm(text.slice(index + mark.length), shown)
    if (start && end) return shareBetweenEnds(start, end, mark, shown)
  }
  return undefined
}

/** People write an era, a unit or leading digits once for both ends: "330–30 BC", "1914–18". */
function shareBetweenEnds(start: Term, end: Term, mark: string, shown: string): [Term, Term] {
  const isCounted = end.unit === 'century' || end.unit === 'millennium'
  const isBareCount = start.unit === 'year' && !start.era && /^\d\d?$/.test(start.digits)
  if (isCounted && (start.unit === 'ordinal' || isBareCount)) start.unit = end.unit
  if (!start.era && !start.digits.startsWith('-')) {
    start.era = end.era
    if (Number(start.digits) < 1000) start.scale ??= end.scale
    start.isApproximate ||= end.era === 'bp' && end.isApproximate
  }
  if (!end.era && (start.era === 'bce' || start.era === 'bp') && !end.digits.startsWith('-')) {
    if (start.era === 'bp' || Number(end.digits) <= Number(start.digits)) {
      throw new InputError(`${quote(shown)} is ambiguous: say whether it ends BCE or CE.`)
    }
  }

  const areYears = [start, end].every(one => one.unit === 'year' && !one.month && !one.scale)
  if (areYears && /^\d\d?$/.test(end.digits) && start.digits.length > end.digits.length) {
    const full = start.digits.slice(0, -end.digits.length) + end.digits
    const step = Number(full) - Number(start.digits)
    const isShortened =
      start.era === 'bce'
        ? end.era === 'bce' && ((mark === '/' && step === -1) || end.digits.startsWith('0'))
        : start.era !== 'bp' && step > 0 && (start.era === 'ce' || Number(start.digits) >= 1000)
    if (isShortened) end.digits = full
  }
  return [start, end]
}

/** The first and the last date of a term, in EDTF. */
function endsOf(term: Term, context: Context): [string, string] {
  const { isApproximate, isUncertain, month, day } = term
  const marks = isApproximate && isUncertain ? '%' : isApproximate ? '~' : isUncertain ? '?' : ''
  const inYear = [month, day].flatMap(part =>
    part === undefined ? [] : `-${part}`.replace(/-(\d)$/, '-0$1'),
  )
  const years = yearsOf(term, context)
  if (years.some(year => Math.abs(year) > LARGEST_YEAR)) {
    throw new InputError(`${quote(context.shown)} is more than 20 billion years away.`)
  }
  const [first, last] = years.map(writeEdtfYear)
  if (term.unit === 'decade' && years[0] > 0 && years[0] < 10_000) {
    return [`${first.slice(0, -1)}X${marks}`, `${first.slice(0, -1)}X${marks}`]
  }
  return [`${first}${inYear.join('')}${marks}`, `${last}${inYear.join('')}${marks}`]
}

function yearsOf(term: Term, context: Context): [number, number] {
  const { unit, era, part: [from, to] = [0, 1] } = term
  const shown = quote(context.shown)
  if (unit === 'year') {
    const year = yearOfTerm(term, context)
    return [year, year]
  }
  const count = Number(term.digits)
  if (unit === 'ordinal') throw new InputError(`${shown} needs the word "century" or "millennium".`)
  if (era === 'bp') throw new InputError(`${shown} counts a ${unit} before present. Give years.`)
  if (unit === 'decade') {
    if (count % 100 === 0) {
      throw new InputError(
        `${shown} is ambiguous: it may mean ten years or a hundred. Give its first and last year.`,
      )
    }
    return era === 'bce' ? [toIsoYear(-count - 9), toIsoYear(-count)] : [count, count + 9]
  }
  if (count === 0)
    throw new InputError(`${shown} names no time: the count starts at the 1st ${unit}.`)
  const length = unit === 'century' ? 100 : 1000
  const yearBefore = era === 'bce' ? -count * length : (count - 1) * length
  return [yearBefore + Math.round(from * length) + 1, yearBefore + Math.round(to * length)]
}

function yearOfTerm({ digits, era, scale }: Term, context: Context): number {
  const shown = quote(context.shown)
  if (digits.startsWith('-') && era)
    throw new InputError(`${shown} has both a minus sign and an era. Keep one of them.`)
  if (digits.includes('.') && !scale) {
    throw new InputError(`${shown} has a fraction of a year. Write whole years, with no dots.`)
  }
  const count = Math.round(Number(digits) * (scale ?? 1))
  if (era === 'bp') return PRESENT - count
  if (count === 0)
    throw new InputError(`${shown} names a year zero, but 1 BCE is followed by 1 CE.`)
  if (era === 'bce') return toIsoYear(-count)
  // Such a number is more likely a spreadsheet's day count, or prehistory that lost its era.
  if (count > 9999 && !era)
    throw new InputError(`${shown} is too far ahead. For prehistory add BCE or BP.`)
  const { bareNegativeYears } = context
  if (bareNegativeYears === 'historical') return toIsoYear(count)
  if (count > 0 || /^-0\d{3}$/.test(digits) || bareNegativeYears === 'iso') return count
  if (bareNegativeYears === 'typed') return toIsoYear(count)
  throw new InputError(
    `${shown} is ambiguous, since EDTF counts a year zero and historians do not. For ${-count} BCE write "${-count} BCE" or "${writeEdtfYear(count + 1)}". EDTF's "${writeEdtfYear(count)}" is ${1 - count} BCE.`,
  )
}
