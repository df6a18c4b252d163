import { yearsOf } from '../../record-feature.js'
import type { Entry } from '../entry.js'
import type { Match } from './matcher.js'
import type { Edit } from './merge.js'
import type { RecordType, Row } from '../../../records/record-type.js'

/** What a user is told of rows that do not do what they may have expected. */
export const doubts = {
  anotherThing:
    'both the title and the position are replaced, so this is probably another thing under the same id. If so, give it another id or another dataset.',
  conflict:
    'a value that you changed has also changed here since the export, and yours is left out. To use yours, overwrite conflicts (--overwrite).',
  overwritten:
    'a value that you changed has also changed here since the export, and yours replaces it.',
  changedSince:
    'the record has changed here since the export. Those changes are kept, and only History takes them back.',
  deletedSince:
    'the record has been deleted since the export, and stays deleted. History can restore it.',
  status:
    'the status differs, and is not changed. To apply the status column, publish at once (--publish).',
  credit:
    'the credit or licence differs from the dataset’s, and is not changed. Edit it on the dataset’s own page.',
  years: (heading?: string) =>
    `the start or end year differs, and is not read. To change the dates, edit "${heading}".`,
  wording:
    'the wording does not say the row’s date, and is not read. To change a date, write the words in the date’s own column.',
  blankTitle: 'the title is blank, so the record keeps the one that it has.',
  missingItem: (label: string, item: string, items: string) =>
    `"${label}" names a ${item} that is not here, and is left out. Import the ${items}, then this file again.`,
  twoPositions: 'the coordinates and the geometry disagree, and the coordinates are used.',
  noId: 'without its id, the row matches no record and is added as a new one.',
}

export function replacesTitleAndPosition(edits: Edit[], { type }: Match): boolean {
  const replaces = (column?: string) =>
    edits.some(({ cell, current, theirs }) => cell === column && current && theirs)
  return replaces('title') && (replaces(type.point?.column) || replaces(type.shape?.column))
}

/** Whether the year columns agree neither with the row's own period nor with the exported one. */
export function hasEditedYears(
  { period }: RecordType,
  { origin, columns }: Entry,
  base: Row | undefined,
): boolean {
  if (!period) return false
  const { column } = period
  const given = Object.entries(origin?.years ?? {}) as ['start' | 'end', string][]
  const agreeWith = (when: unknown) =>
    given.every(([end, year]) => year === String(yearsOf(String(when ?? ''))[end] ?? ''))
  const own = columns[column] === undefined ? base?.[column] : columns[column]
  return !agreeWith(own) && !(base && agreeWith(base[column]))
}
