export const MONTHS = [
  'January',
  'February',
  'March',
  'April',
  'May',
  'June',
  'July',
  'August',
  'September',
  'October',
  'November',
  'December',
]

type Season = { name: string; firstMonth: number; months: number }

const run = (months: number, firstMonths: number[], names: string[]): Season[] =>
  names.map((name, index) => ({ name, firstMonth: firstMonths[index], months }))
const seasons = (prefix: string): string[] =>
  ['spring', 'summer', 'autumn', 'winter'].map(name => prefix + name)
const parts = (unit: string, count: number): string[] =>
  ['first', 'second', 'third', 'fourth'].slice(0, count).map(which => `${which} ${unit} of`)

export const FIRST_SEASON_CODE = 21

/** The parts of a year that EDTF writes as months 21 to 41. Plain seasons are taken as northern. */
export const SEASONS: Season[] = [
  ...run(3, [3, 6, 9, 12], seasons('')),
  ...run(3, [3, 6, 9, 12], seasons('northern ')),
  ...run(3, [9, 12, 3, 6], seasons('southern ')),
  ...run(3, [1, 4, 7, 10], parts('quarter', 4)),
  ...run(4, [1, 5, 9], parts('third', 3)),
  ...run(6, [1, 7], parts('half', 2)),
]

/** The year from which "before present" is counted. */
export const PRESENT = 1950
