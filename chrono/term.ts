// A term is one end of a period in words: "c. 300 BC", "late 2nd century", "15 March 44 BC".
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import { FIRST_SEASON_CODE, MONTHS, SEASONS } from './calendar.js'
import { toEnglish } from './languages.js'

export type Era = 'bce' | 'ce' | 'bp'

export type Term = {
  /** `ordinal` is the "5th" of "5th–4th century", which takes its unit from the other end. */
  unit: 'year' | 'decade' | 'century' | 'millennium' | 'ordinal'
  /** The number as written, perhaps with a minus sign or leading zeros. */
  digits: string
  era?: Era
  month?: number
  day?: number
  /** Which share of a century or millennium is meant, as fractions in the order of time. */
  part?: [from: number, to: number]
  /** Years per unit written: 1000 for "12 ka". */
  scale?: number
  isApproximate: boolean
  isUncertain: boolean
}

type Body = Omit<Term, 'era' | 'isApproximate' | 'isUncertain'>

const ORDINALS = (
  'first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth ' +
  'fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth twenty-first'
).split(' ')
const ORDINAL_WORD = new RegExp(`\\b(?:${ORDINALS.join('|')})\\b`, 'g')

const TERM = new RegExp(
  String.raw`^(?<approximate>(?:circa|about|around|approx(?:imately)?|ca?)(?![a-z]) ?|~ ?)?(?<doubt>\? ?)?` +
    String.raw`(?:the )?(?:(?<eraBefore>bce|ce) ?)?(?<body>.+?)` +
    String.raw`(?<marks>\??)(?: ?(?<eraAfter>(?<![a-z])(?:bce|ce|bp|ago)))? ?(?<lastMarks>[?~%]{0,2}|\(\?\))$`,
)
// Ordinal words have become digits and "th" by now, so "last third" reads "last 3th".
const CENTURY =
  /^(?:(?<third>early|mid|late)(?:(?:[-–/]| to )(?<lastThird>mid|late))?[ -]|(?<which>[1-4]|last)(?:st|nd|rd|th)? (?<share>half|3th|3rd|quarter) (?:of )?(?:the )?)?(?<digits>\d{1,3})(?<suffix>st|nd|rd|th)?(?:[ -]?(?<unit>c|cent|century|centuries|mill|millenn?ium|millennia))?$/
const THIRDS = ['early', 'mid', 'late']
const SCALES: Record<string, number> = { k: 1e3, thousand: 1e3, m: 1e6, million: 1e6, billion: 1e9 }

/** Brings the many spellings of eras, dashes and numbers to one each, in lower case. */
export function normalizeWords(text: string): string {
  return toEnglish(text)
    .toLowerCase()
    .replace(/[−‐‑]/g, '-')
    .replace(/[‒—―]|--(?=\D)/g, '–')
    .replace(/(?<![a-z])(?:cal\.? ?)?b\.? ?c\.?(?: ?e\.?)?(?![a-z])/g, 'bce')
    .replace(/(?<![a-z])(?:cal\.? ?)?(?:a\.? ?d\.?|c\.? ?e\.?)(?![a-z])/g, 'ce')
    .replace(/(?<![a-z])(?:cal\.? ?)?b\.? ?p\.?(?![a-z])/g, 'bp')
    .replace(/(?<=\d) ?([km])y?a(?: bp| ago)?\b/g, '$1 ago')
    .replace(/(?<=[a-z])\. ?/g, ' ')
    .replace(/(?<![\d.])\d{1,3}(?:[, ]\d{3})+(?!\d)/g, (number, at: number, whole: string) =>
      // "May 29 330" is a day and a year.
      readMonth(/([a-z]+) $/.exec(whole.slice(0, at))?.[1]) ? number : number.replace(/\D/g, ''),
    )
    .replace(ORDINAL_WORD, word => `${ORDINALS.indexOf(word) + 1}th`)
    .replace(/ (?:years?|yrs?)\b/g, '')
    .trim()
}

/** The first era that a text names, in any spelling. */
export function eraIn(text: string): Era | undefined {
  const era = /(?<![a-z])(bce|ce|bp|ago)(?![a-z])/.exec(normalizeWords(text.slice(0, 200)))?.[1]
  return era === 'ago' ? 'bp' : (era as Era | undefined)
}

/** Gives `undefined` for text that is not one term. */
export function readTerm(text: string, shown: string): Term | undefined {
  const groups = TERM.exec(text.trim())?.groups
  if (!groups || (groups.eraBefore && groups.eraAfter)) return undefined
  if (/^c(?:1?\d|2[01])(?!\d)(?: ?b?ce)?\??$/.test(text.trim())) {
    throw new InputError(
      `${quote(shown)} is ambiguous: C may mean "century" or "circa". Spell it out.`,
    )
  }
  const body = readDay(groups.body, shown) ?? readYear(groups.body) ?? readCentury(groups.body)
  if (!body) return undefined
  const era = groups.eraBefore ?? groups.eraAfter
  const marks = `${groups.doubt ?? ''}${groups.marks}${groups.lastMarks}`
  return {
    ...body,
    era: era === 'ago' ? 'bp' : (era as Era | undefined),
    isApproximate: Boolean(groups.approximate) || era === 'ago' || /[~%]/.test(marks),
    isUncertain: /[?%]/.test(marks),
  }
}

function readYear(body: string): Body | undefined {
  if (/^-?\d+$/.test(body)) return { unit: 'year', digits: body }
  const decade = /^(\d*0)['’]?s$/.exec(body)
  if (decade) return { unit: 'decade', digits: decade[1] }
  const scaled = /^(\d+(?:\.\d+)?)(?: ?(k|m|thousand|million|billion))?$/.exec(body)
  return scaled ? { unit: 'year', digits: scaled[1], scale: SCALES[scaled[2]] } : undefined
}

function readCentury(body: string): Body | undefined {
  const groups = CENTURY.exec(body)?.groups
  if (!groups || !(groups.unit || groups.suffix)) return undefined
  const unit = !groups.unit ? 'ordinal' : groups.unit.startsWith('m') ? 'millennium' : 'century'
  if (!groups.third && !groups.share) return { unit, digits: groups.digits }
  const shares = { half: 2, quarter: 4 }[groups.share] ?? 3
  const index = groups.third ? THIRDS.indexOf(groups.third) : (Number(groups.which) || shares) - 1
  const lastIndex = groups.lastThird ? THIRDS.indexOf(groups.lastThird) : index
  if (lastIndex >= shares || lastIndex < index) return undefined
  return { unit, digits: groups.digits, part: [index / shares, (lastIndex + 1) / shares] }
}

function readDay(body: string, shown: string): Body | undefined {
  const named =
    /^(?:(?<day>\d\d?)(?:st|nd|rd|th|\.)?(?: of)? )?(?<name>[a-z]+),? (?:ce )?(?<digits>\d+)$/.exec(
      body,
    ) ?? /^(?<name>[a-z]+) (?<day>\d\d?)(?:st|nd|rd|th)?,? (?:ce )?(?<digits>\d+)$/.exec(body)
  if (named) {
    const { day, name, digits } = named.groups!
    const month = readMonth(name)
    return month ? { unit: 'year', digits, month, day: day ? Number(day) : undefined } : undefined
  }
  const monthFirst = /^(0?[1-9]|1[0-2])\/(\d{4})$/.exec(body)
  if (monthFirst) return { unit: 'year', digits: monthFirst[2], month: Number(monthFirst[1]) }
  const yearFirst = /^(-?\d{3,4})([-/.])(\d\d?)\2(\d\d?)$/.exec(body)
  if (yearFirst) {
    return {
      unit: 'year',
      digits: yearFirst[1],
      month: Number(yearFirst[3]),
      day: Number(yearFirst[4]),
    }
  }
  const yearLast = /^(\d\d?)([-/.])(\d\d?)\2(\d{3,4})$/.exec(body)
  if (!yearLast) return undefined
  const [first, second] = [Number(yearLast[1]), Number(yearLast[3])]
  // Only the forms with slashes and dashes are ever written month first.
  if (yearLast[2] !== '.' && first !== second && Math.max(first, second) <= 12) {
    throw new InputError(
      `${quote(shown)} is ambiguous: the day or the month may come first. Name the month, or write year-month-day.`,
    )
  }
  const [day, month] = second > 12 ? [second, first] : [first, second]
  return { unit: 'year', digits: yearLast[4], month, day }
}

function readMonth(name: string | undefined): number | undefined {
  if (!name || name.length < 3) return undefined
  const season = SEASONS.findIndex(one => one.name === (name === 'fall' ? 'autumn' : name))
  if (season >= 0) return FIRST_SEASON_CODE + season
  return MONTHS.findIndex(month => month.toLowerCase().startsWith(name)) + 1 || undefined
}
