import type { CollectionName } from '../collections.js'
import type { YearNumbering } from './options.js'
import type { Preview } from './preview.js'
import type { ColumnReport } from './read-file.js'
import type { Problem } from './rows/problem.js'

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
  records: Record<CollectionName, number>
  located: number
  /** What was done, or in a dry run what would be. */
  created: number
  updated: number
  unchanged: number
  rejected: number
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
