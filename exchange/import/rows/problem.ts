import type { Problem } from '../../../common/import/report.js'
import { InputError } from '../../../errors/input-error.js'
import { cellText } from '../columns/cells.js'
import type { FileRow } from '../../formats/file-contents.js'

const LONGEST_VALUE = 120

/** Gathers all the faults of one row, so that its author can mend them in one go. */
export class RowCheck {
  readonly problems: Problem[] = []

  constructor(readonly row: FileRow) {}

  /** The result of `read`, or undefined after noting its complaint against the columns. */
  read<Result>(columns: string[], read: () => Result): Result | undefined {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      this.refuse(columns, error.message)
    }
  }

  refuse(columns: string[], cause: string): void {
    const { values, geometry } = this.row
    const cell = (column: string) => values.get(column) ?? (column === 'geometry' ? geometry : null)
    const value = columns.map(column => cellText(cell(column))).join(' / ') || null
    this.problems.push({
      row: this.row.number,
      column: columns.join(' / ') || null,
      value: value && value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE)}…` : value,
      cause,
    })
  }
}
