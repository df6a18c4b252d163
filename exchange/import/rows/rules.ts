import type { Detection } from '../columns/detect.js'
import type { Notes } from '../../notes.js'
import type { ImportedRecord } from '../../record.js'
import type { Frame, JoinParts } from './geometry.js'
import type { DateRules } from './period.js'
import type { RowCheck } from './problem.js'
import type { RecordType } from '../../../records/record-type.js'
import type { Lists } from '../lists.js'
import type { Notation } from '../../../fields/value-type.js'

export type RowRules = Detection & {
  frame: Frame
  dateRules: DateRules
  /** The list that the user chose for every row. */
  list?: RecordType
  /** Where a row without geometry goes. */
  defaultList: RecordType
  lists: Lists
  /** Those of the file's first rows. */
  columns: string[]
  hasTypedValues: boolean
  decimalMark: Notation['decimalMark']
  join: JoinParts
  notes: Notes
}

/** The record is worthless if the check holds problems afterwards. Its title may be empty. */
export type RowReader = (check: RowCheck) => ImportedRecord
