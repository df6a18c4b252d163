import { eraIn } from '../../../chrono/index.js'
import { quote } from '../../../errors/quote.js'
import type { Notes } from '../../notes.js'
import { isCalendarColumn } from './calendars.js'
import { headerWords } from './headers.js'
import type { ColumnSample } from './position-columns.js'

/** What a column's dates leave unsaid, because its heading or another column says it. */
export type DateParts = { era?: string; isCentury: boolean; eraColumn?: string }

const CENTURY_HEADING = /^(century|centuries|jahrhundert|jh|siecle|siglo|secolo)$/
const COUNTS =
  /^(-?)((?:\d\d?(?:st|nd|rd|th|\.)?|[IVX]+)(?: ?[-–/] ?(?:\d\d?(?:st|nd|rd|th|\.)?|[IVX]+))?)(?= |$)/

export function partsInHeading(heading: string): DateParts {
  const words = headerWords(heading)
  // "BC/AD" says only that the numbers are signed.
  const isBoth = words.some(word => /^(ad|ce)$/.test(word))
  return {
    era: isBoth
      ? undefined
      : (eraIn(heading.replaceAll('_', ' ')) ?? words.find(word => /^(bce?|bp)$/.test(word))),
    isCentury: words.some(word => CENTURY_HEADING.test(word)),
  }
}

/** For each of the date columns, which are given in the file's order. */
export function findDateParts(
  columns: ColumnSample[],
  dateColumns: string[],
  notes: Notes,
): Map<string, DateParts> {
  const isEra = (text: string) => !/\d/.test(text) && text.length < 12 && eraIn(text)
  const eraColumns = columns
    .filter(({ name, texts }) =>
      isCalendarColumn(name) ? texts.some(isEra) : texts.length > 0 && texts.every(isEra),
    )
    .map(({ name }) => name)
  const place = (column: string) => columns.findIndex(({ name }) => name === column)

  function eraColumnOf(column: string, index: number): string | undefined {
    if (eraColumns.length === dateColumns.length) return eraColumns[index]
    const next = eraColumns.find(era => place(era) === place(column) + 1)
    const liesAmongDates = (era: string) =>
      place(dateColumns[0]) < place(era) && place(era) < place(dateColumns.at(-1)!)
    const isShared = eraColumns.length === 1 && !liesAmongDates(eraColumns[0])
    return isShared ? eraColumns[0] : next
  }

  return new Map(
    dateColumns.map((column, index) => {
      const eraColumn = eraColumnOf(column, index)
      if (eraColumn) notes.say(`${quote(column)} was read with the era in ${quote(eraColumn)}.`)
      return [column, { ...partsInHeading(column), eraColumn }]
    }),
  )
}

/** The whole date, as someone would have written it in one cell. */
export function joinDate(cell: string, { era, isCentury }: DateParts, eraCell = ''): string {
  if (!era && !isCentury && !eraCell) return cell
  let text = cell.replace(/^(-?\d+)[.,]0$/, '$1')
  if (isCentury && !/\b(c|cent\w*|jh\w*|s|si\w+|sec\w*)\b/i.test(text)) {
    text = text.replace(COUNTS, (_, minus, counts) => `${counts} century${minus && ' BCE'}`)
  }
  const given = eraIn(eraCell) ?? era
  if (!given || eraIn(text) || !/\d|century/.test(text)) return text
  return `${given === 'ce' ? text : text.replace(/^[-−]/, '')} ${given}`
}
