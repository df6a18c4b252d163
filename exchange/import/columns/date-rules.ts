import type { YearNumbering } from '../../../common/import/options.js'
import { quote } from '../../../errors/quote.js'
import type { FileContents, FileRow } from '../../formats/file-contents.js'
import type { Notes } from '../../notes.js'
import { OWN_FORMAT_COLUMN } from '../../layout.js'
import type { Reading } from '../earlier-import.js'
import { findDateOrder, isBlankDate, type DateRules } from '../rows/period.js'
import { isCalendarColumn } from './calendars.js'
import { valueText } from './cells.js'
import type { Detection } from './detect.js'
import { describeShortDates, findShortDates } from './short-dates.js'
import type { FieldColumns } from '../rows/fields.js'

type Clues = {
  source: FileContents
  columns: string[]
  sample: FileRow[]
  detection: Detection
  fields: FieldColumns
  isOwnFormat: boolean
}

/** Settles how a file's dates are read, once for all its rows, and says so. */
export function findDateRules(
  { source, columns, sample, detection, fields, isOwnFormat }: Clues,
  { options, notes }: { options: Reading; notes: Notes },
): DateRules {
  const dateColumns = columns.filter(name =>
    /^(when|start|end)$/.test(detection.mapping.get(name) ?? ''),
  )
  for (const [name, { kind }] of fields)
    if (kind === 'period' || kind === 'calendarDay') dateColumns.push(name)
  const { blank } = options
  const cells = sample
    .flatMap(row => dateColumns.map(column => valueText(row.values.get(column))))
    .filter(cell => cell && !isBlankDate(cell, { blank }))
  const holdsEdtf = isOwnFormat || columns.includes(OWN_FORMAT_COLUMN)
  const years = options.years ?? source.years ?? (holdsEdtf ? 'iso' : findNumbering(cells, notes))
  const dates = options.dates ?? findDateOrder(cells)
  const shortDates = new Set([...(options.shortDates ?? []), ...findShortDates(cells)])
  if (!(isOwnFormat && columns.includes(OWN_FORMAT_COLUMN)) && cells.length > 0) {
    const reading =
      years === 'iso' ? 'as ISO 8601: -300 is 301 BCE' : 'as historical: -300 is 300 BCE'
    notes.say(`Years were read ${reading} (--years).`)
    if (dates) notes.say(`Dates such as 01/02/1900 were read ${dates} (--dates).`)
    const shortReading = !holdsEdtf && describeShortDates(cells, shortDates)
    if (shortReading) notes.say(shortReading)
  }
  if (!isOwnFormat && blank?.length)
    notes.say(`In dates, ${blank.map(quote).join(' and ')} was read as unknown (--blank).`)
  const calendarColumns = columns.filter(isCalendarColumn)
  return { years, dates, shortDates, blank, holdsEdtf, calendarColumns }
}

/** A negative year as only ISO 8601 and EDTF write it: -0043-03-15, -0299~, -0329/-0029, Y-11999. */
const ISO_YEAR = /-\d{4}(-\d\d(?!\d)|[~%S])|^-0\d{3}[/?]|\/-0\d{3}|^-\d*X|Y-\d|^[[{].*-\d{4}/
const UNPADDED_YEAR = /^[-−][1-9]\d{0,2}(?!\d)/

function findNumbering(cells: string[], notes: Notes): YearNumbering {
  const iso = cells.find(cell => ISO_YEAR.test(cell.slice(0, 200)))
  const unpadded = cells.find(cell => UNPADDED_YEAR.test(cell))
  if (iso && unpadded) {
    notes.warn(
      `${quote(iso)} is written as in ISO 8601, which has a year zero, but ${quote(unpadded)} is not. ` +
        'All years were read as historical. If -300 is 301 BCE here, say so (--years iso).',
    )
  }
  return iso && !unpadded ? 'iso' : 'historical'
}
