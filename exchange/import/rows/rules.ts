import type { CollectionName } from '../../collections.js'
import type { Detection } from '../columns/detect.js'
import type { Notes } from '../../notes.js'
import type { ImportedRecord } from '../../record.js'
import type { Frame, JoinParts } from './geometry.js'
import type { DateRules } from './period.js'
import type { RowCheck } from './problem.js'

export type RowRules = Detection & {
  frame: Frame
  dateRules: DateRules
  /** The list that the user chose for every row. */
  list?: CollectionName
  /** Where a row without geometry goes. */
  defaultList: CollectionName
  join: JoinParts
  notes: Notes
}

/** The record is worthless if the check holds problems afterwards. Its title may be empty. */
export type RowReader = (check: RowCheck) => ImportedRecord
