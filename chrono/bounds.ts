// Years are numbered as in ISO 8601 unless a name says otherwise: 0 is 1 BCE, and -299 is 300 BCE.

/** The first and the last day of a period, both included, as day numbers. */
export type Bounds = { earliest: number; latest: number }

/** Open ends are numbers beyond any date, so that comparing bounds needs no case for them. */
export const OPEN_START = -1e15
export const OPEN_END = 1e15

/** Older than the universe, and still exact as a day number. */
export const LARGEST_YEAR = 2e10

/** Orders days of any age and stays legible in SQL: 29 May 1453 is 14530529. */
export const dayNumber = (year: number, month: number, day: number): number =>
  year * 10_000 + month * 100 + day

export const firstDayOf = (year: number): number => dayNumber(year, 1, 1)
export const lastDayOf = (year: number): number => dayNumber(year, 12, 31)
export const yearOf = (day: number): number => Math.floor(day / 10_000)

/** Historians count -300 for 300 BCE and have no year zero. */
export const toIsoYear = (historical: number): number =>
  historical < 0 ? historical + 1 : historical
export const toHistoricalYear = (year: number): number => (year > 0 ? year : year - 1)

/** In the Gregorian calendar, extended backwards as EDTF does. */
export function daysInMonth(year: number, month: number): number {
  if (month !== 2) return [4, 6, 9, 11].includes(month) ? 30 : 31
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 29 : 28
}

/** `-0299`, or `Y-11999` past four digits. */
export function writeEdtfYear(year: number): string {
  return Math.abs(year) > 9999 ? `Y${year}` : signed(year)
}

/** `-0299-01-01` */
export function isoDate(day: number): string {
  const year = yearOf(day)
  const monthAndDay = String(day - year * 10_000).padStart(4, '0')
  return `${signed(year)}-${monthAndDay.slice(0, 2)}-${monthAndDay.slice(2)}`
}

/** `300 BCE`, `117 CE`, `1453` */
export function describeYear(year: number): string {
  if (year <= 0) return `${withThousands(1 - year)} BCE`
  return year < 1000 || year > 9999 ? `${withThousands(year)} CE` : String(year)
}

export const withThousands = (count: number): string =>
  count > 9999 ? count.toLocaleString('en-US') : String(count)

const signed = (year: number): string =>
  `${year < 0 ? '-' : ''}${String(Math.abs(year)).padStart(4, '0')}`
