import type { Shape } from '../../geo/shape/shape.js'
import type { YearNumbering } from './options.js'
import type { Role } from './roles.js'

export type ColumnReport = { name: string; role: Role; examples: string[] }

/** One reason why a row cannot be imported. */
export type Problem = { row: number; column: string | null; value: string | null; cause: string }

export type PreviewRow = {
  row: number
  title: string
  position: string
  when: string
  names: string
  types: string
}

export type Preview = { rows: PreviewRow[]; shapes: Shape[]; isSample: boolean }

/** One field or attribute, as text. A conflict is applied only with `overwrite`. */
export type FieldChange = { field: string; before: string; after: string; isConflict: boolean }

/** How a row differs from the record that it updates. */
export type RecordChange = {
  row: number
  list: string
  id: string
  title: string
  isDeleted: boolean
  /** Both the title and the position are replaced. */
  isProbablyAnother: boolean
  fields: FieldChange[]
}

export type ImportReport = {
  /** `refused`: bad rows stopped it. `checked`: a dry run. Neither wrote anything. */
  outcome: 'imported' | 'checked' | 'refused'
  /** What an undo needs. Null unless something was written. */
  importId: string | null
  file: string
  format: string
  kind: 'table' | 'features'
  sheets: { names: string[]; chosen: string } | null
  /** Null when the records name their own datasets. */
  dataset: string | null
  years: YearNumbering
  columns: ColumnReport[]
  rows: number
  /** Good rows by list, and how many of them have a position. */
  records: Record<string, number>
  located: number
  /** What was done, or in a dry run what would be. */
  created: number
  updated: number
  unchanged: number
  rejected: number
  /** Records in which the file and a colleague changed the same value. */
  conflicts: number
  /** Whether the file's value was taken in those. */
  overwrites: boolean
  /** Rows among the unchanged whose record has been deleted since the export. */
  deletedSince: number
  /** The first thousand, and as many of those with a conflict or that are probably another thing. */
  changes: RecordChange[]
  /** Latitude and longitude were swapped: as asked, or as in the import that the rows join. */
  isSwapped: boolean
  /** The first thousand. The file of rejected rows has all of them. */
  problems: Problem[]
  notes: string[]
  warnings: string[]
}

export type Progress = { phase: 'reading' | 'waiting' | 'writing'; done: number; total?: number }

export type UndoReport = { deleted: number; reverted: number; spared: number }

/** One line of the import route's answer. The last is the report or an error. */
export type ImportEvent = {
  progress?: Progress
  /** The next piece of the file of rejected rows. */
  rejected?: { name: string; text: string }
  report?: ImportReport
  preview?: Preview
  error?: string
}
