/**
 * Dates, times, eras and zero-padded codes are plain numbers in a workbook, and only their format
 * code tells. This gives the text that a cell stands for, in a form that the importer reads.
 */

/** How a workbook counts its days. */
export type DayCount = {
  countsFrom1904: boolean
  /** LibreOffice has no 29 February 1900, and shows days before 15 October 1582 as Julian. */
  isLibreOffice: boolean
}

type Section = {
  /** Codes such as `0` or `yyyy` have no `text`. */
  tokens: { code: string; text?: string }[]
  codes: string
  holdsFor?: (value: number) => boolean
}

export type CellFormat = Section[]

const TOKEN = /"[^"]*"?|[\\_*].|\[[^\]]*]?|General|AM\/PM|A\/P|E[+-]|B[12]|[0#?.,]+|([a-z])\1*|./gis
const CODE =
  /^(General|AM\/PM|A\/P|E[+-]|[0#?.,]*[0#?][0#?.,]*|[ymdhsegb]+|[anw]{2,}|\[[hms]+]|@|%)$/i
const DAY = 86_400_000
const FIRST_GREGORIAN_DAY = Date.UTC(1582, 9, 15)
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ')

export function readCellFormat(formatCode: string): CellFormat {
  const sections: Section[] = [{ tokens: [], codes: '' }]
  for (const [code] of formatCode.slice(0, 1000).matchAll(TOKEN)) {
    const section = sections.at(-1)!
    const condition = /^\[([<>=!]+)\s*(-?[\d.]+)]$/.exec(code)
    if (code === ';') sections.push({ tokens: [], codes: '' })
    else if (condition) section.holdsFor = comparison(condition[1], Number(condition[2]))
    else if (CODE.test(code)) {
      section.tokens.push({ code })
      section.codes += code
        .toLowerCase()
        .replace(/^(general|e[+-])$/, '#')
        .replace(/^a.*/, '')
    } else if (!/^([[_*]|B[12]$)/i.test(code)) {
      section.tokens.push({ code, text: code.replace(/^\\|^"|(?<!^\\)"$/g, '') })
    }
  }
  return sections
}

const comparison = (operator: string, limit: number) => (value: number) =>
  operator === '!='
    ? value !== limit
    : operator.includes(value < limit ? '<' : value > limit ? '>' : '=')

function sectionFor(value: number, format: CellFormat): Section | undefined {
  const sections = format.filter(({ codes }) => !codes.includes('@'))
  if (sections.some(({ holdsFor }) => holdsFor)) {
    return sections.find(({ holdsFor }) => holdsFor?.(value) ?? true)
  }
  return sections[value < 0 ? 1 : value === 0 ? 2 : 0] ?? sections[0]
}

const hasWords = ({ tokens }: Section) => tokens.some(({ text }) => /\p{L}/u.test(text ?? ''))

const isDate = ({ codes }: Section) => /[ydeb]|^m+$/.test(codes)

export const showsDate = (format: CellFormat): boolean => format.some(isDate)

export function showText(text: string, format: CellFormat): string {
  // A year that was pasted as text into a column of 0" BC" is no less BC than its neighbours.
  const numeric = /^\d{1,15}$/.test(text) ? sectionFor(+text, format) : undefined
  if (numeric && hasWords(numeric) && /^[0#?.,]+$/.test(numeric.codes)) {
    return showDigits(+text, numeric, '')
  }
  const section = format.find(({ codes }) => codes === '@')
  if (!section || !hasWords(section) || text === '') return text
  return section.tokens.map(token => token.text ?? text).join('')
}

export function showNumber(value: number, format: CellFormat, days: DayCount): string {
  const section = sectionFor(value, format)
  if (!section || !Number.isFinite(value)) return plainNumber(value)
  const { codes } = section
  if (isDate(section)) {
    return Math.abs(value) < 2_958_466 ? showDate(value, section, days) : plainNumber(value)
  }
  if (/[hs]/.test(codes)) return showTime(value)
  // A section for negative numbers alone says their sign in its own way: "300 BC", "33.9 S".
  const showsSign = value < 0 && sectionFor(-value, format) === section
  return showDigits(value, section, showsSign ? '-' : '')
}

const plainNumber = (value: number) =>
  Math.abs(value) < 1e-6 && value !== 0 ? value.toFixed(12) : String(+value.toPrecision(15))

/** Decimals that a format rounds away are kept: they were measured, and 0.01° is a kilometre. */
function showDigits(value: number, section: Section, sign: string): string {
  const { tokens, codes } = section
  const places = tokens.filter(({ code, text }) => text === undefined && code !== '%')
  const isFraction = tokens.some(({ code }) => code === '/')
  const isScientific = tokens.some(({ code }) => /^e[+-]$/i.test(code))
  const isSplit = places.length > 1
  const isWorded = hasWords(section) || codes.includes('%')
  if (isFraction || isScientific || !(isWorded || isSplit)) {
    const text = plainNumber(value)
    return /^0+$/.test(codes) && /^\d+$/.test(text) ? text.padStart(codes.length, '0') : text
  }
  const thousands = /,*$/.exec(places.at(-1)?.code ?? '')![0].length
  let digits = plainNumber((Math.abs(value) * (codes.includes('%') ? 100 : 1)) / 1000 ** thousands)
  // Filled from the right, as in 00°00'00" for 415333.
  const filled = tokens.toReversed().map(token => {
    if (!places.includes(token)) return token.text ?? token.code
    const [whole] = token.code.split('.')
    const wholeDigits = digits.split('.')[0].length
    const from = token === places[0] ? 0 : Math.max(0, wholeDigits - whole.length)
    const taken =
      '0'.repeat(Math.max(0, whole.split('0').length - 1 - wholeDigits)) + digits.slice(from)
    digits = digits.slice(0, from)
    return taken
  })
  return sign + filled.reverse().join('').trim()
}

/** Also how an angle typed as 41:53:33 is kept. */
function showTime(value: number): string {
  const seconds = Math.round(Math.abs(value) * DAY) / 1000
  const parts = [
    Math.floor(seconds / 3600),
    Math.floor(seconds / 60) % 60,
    +(seconds % 60).toFixed(3),
  ]
  return (value < 0 ? '-' : '') + parts.map(part => String(part).padStart(2, '0')).join(':')
}

function epochOf(serial: number, { countsFrom1904, isLibreOffice }: DayCount): number {
  if (countsFrom1904) return Date.UTC(1904, 0, 1)
  // Excel believes in 29 February 1900, so its serial numbers before that are a day behind.
  return Date.UTC(1899, 11, serial >= 1 && serial < 60 && !isLibreOffice ? 31 : 30)
}

/** The serial number of a date that a workbook holds as ISO 8601 text. */
export function serialOf(isoDate: string, days: DayCount): number {
  const [, year, month, day, time = '00:00'] =
    /^(-?\d+)-(\d\d)-(\d\d)(?:T([\d:.]+))?/.exec(isoDate) ?? []
  const moment = new Date(`2000-01-01T${time}Z`).setUTCFullYear(+year, +month - 1, +day)
  return (moment - epochOf((moment - Date.UTC(1899, 11, 31)) / DAY, days)) / DAY
}

/** Only the parts that the format shows: behind "1850" stands a 1 January that nobody meant. */
function showDate(serial: number, section: Section, days: DayCount): string {
  const moment = new Date(epochOf(serial, days) + Math.round(serial * 86_400) * 1000)
  const [year, month, day] =
    days.isLibreOffice && +moment < FIRST_GREGORIAN_DAY
      ? julianDate(moment)
      : [moment.getUTCFullYear(), moment.getUTCMonth() + 1, moment.getUTCDate()]
  const { codes } = section
  const hasMonth = codes.replace(/h]?m+|m+\[?s/g, '').includes('m')
  const hasDay = section.tokens.some(({ code }) => /^dd?$/i.test(code))
  const spelled = [...(hasDay ? [day] : []), ...(hasMonth ? [MONTHS[month - 1]] : [])]
  // ISO 8601's form for a date without a year, since "4 Mar" could be March of the year 4.
  const [mm, dd] = [month, day].map(part => String(part).padStart(2, '0'))
  if (!/[yeb]/.test(codes))
    return hasDay && hasMonth ? `--${mm}-${dd}` : spelled.join('') || weekday(moment)

  const era = section.tokens.find(({ text }) => /\b(B\.?C|v\. ?Chr|av\. J|a\. ?C)/.test(text ?? ''))
  if (era || year < 1) return [...spelled, year < 1 ? 1 - year : year, 'BC'].join(' ')
  const date = [String(year).padStart(4, '0'), mm, dd].slice(0, hasMonth ? (hasDay ? 3 : 2) : 1)
  const time = codes.includes('h') && hasDay ? moment.toISOString().slice(-14, -5) : ''
  return date.join('-') + time.replace('T00:00:00', '')
}

const weekday = (moment: Date) =>
  moment.toLocaleDateString('en', { weekday: 'long', timeZone: 'UTC' })

function julianDate(moment: Date): number[] {
  // Counted in four-year cycles from 1 March of the year 0, so that a leap day ends its year.
  const days = Math.floor(+moment / DAY) + 719_470
  const year = Math.floor((4 * days + 3) / 1461)
  const dayOfYear = days - Math.floor((1461 * year) / 4)
  const fromMarch = Math.floor((5 * dayOfYear + 2) / 153)
  const day = dayOfYear - Math.floor((153 * fromMarch + 2) / 5) + 1
  return [year + (fromMarch > 9 ? 1 : 0), ((fromMarch + 2) % 12) + 1, day]
}
