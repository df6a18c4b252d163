import {
  OPEN_END,
  OPEN_START,
  toHistoricalYear,
  toIsoYear,
  writeEdtfYear,
  yearOf,
} from './bounds.js'
import { spansOf } from './spans.js'

export type Century = { name: string; edtf: string }

/** Centuries count from 1 and from -1. All those beyond these are taken as one, on each side. */
const [FIRST, LAST] = [-100, 30]

/** Every century that a period touches. An open end adds none. */
export function centuriesOf(edtf: string): Century[] {
  const numbers = new Set<number>()
  for (const { earliest, latest } of spansOf(edtf)) {
    const ends = [earliest, latest]
      .filter(day => day !== OPEN_START && day !== OPEN_END)
      .map(centuryOf)
    for (let number = ends[0]; number <= ends.at(-1)!; number++) if (number) numbers.add(number)
  }
  return [...numbers].map(describeCentury)
}

function centuryOf(day: number): number {
  const year = toHistoricalYear(yearOf(day))
  const number = Math.sign(year) * Math.ceil(Math.abs(year) / 100)
  return Math.min(Math.max(number, FIRST - 1), LAST + 1)
}

const ordinals = new Intl.PluralRules('en', { type: 'ordinal' })
const endings: Record<string, string> = { one: 'st', two: 'nd', few: 'rd', other: 'th' }

function describeCentury(number: number): Century {
  const first = number < 0 ? number * 100 : number * 100 - 99
  const [start, end] = [first, first + 99].map(year => writeEdtfYear(toIsoYear(year)))
  if (number < FIRST) return { name: 'before 10,000 BCE', edtf: `../${end}` }
  if (number > LAST) return { name: 'after 3000 CE', edtf: `${start}/..` }
  const count = Math.abs(number)
  const name = `${count}${endings[ordinals.select(count)]} century ${number < 0 ? 'BCE' : 'CE'}`
  return { name, edtf: `${start}/${end}` }
}
