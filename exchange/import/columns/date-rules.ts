import type { FileContents, FileRow, ReadContext } from '../../formats/file-contents.js'
import { OWN_FORMAT_COLUMN } from '../../record-feature.js'
import { findDateOrder, type DateRules } from '../rows/period.js'
import { valueText } from './cells.js'
import type { Detection } from './detect.js'

type Clues = {
  source: FileContents
  columns: string[]
  sample: FileRow[]
  detection: Detection
  isOwnFormat: boolean
}

/** Settles how a file's dates are read, once for all its rows, and says so. */
export function findDateRules(
  { source, columns, sample, detection, isOwnFormat }: Clues,
  { options, notes }: ReadContext,
): DateRules {
  const dateColumns = columns.filter(name =>
    /^(when|start|end)$/.test(detection.mapping.get(name) ?? ''),
  )
  const cells = sample.flatMap(row => dateColumns.map(column => valueText(row.values.get(column))))
  const years =
    options.years ?? source.years ?? (columns.includes(OWN_FORMAT_COLUMN) ? 'iso' : 'historical')
  const dates = options.dates ?? findDateOrder(cells)
  if (!isOwnFormat && cells.some(Boolean)) {
    const reading =
      years === 'iso' ? 'as ISO 8601: -300 is 301 BCE' : 'as historical: -300 is 300 BCE'
    notes.say(`Years were read ${reading} (--years).`)
    if (dates) notes.say(`Dates such as 01/02/1900 were read ${dates} (--dates).`)
  }
  return { years, dates }
}
