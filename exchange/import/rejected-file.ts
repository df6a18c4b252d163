import { cellText } from './columns/cells.js'
import { BYTE_ORDER_MARK, csvLine } from '../formats/csv.js'
import { IMPORT_COLUMN, PROBLEM_COLUMN } from '../layout.js'
import type { Problem } from '../../common/import/report.js'
import type { Json, FileContents, FileRow } from '../formats/file-contents.js'
import type { Spool } from './spool.js'

/** What a rejected row needs to be read later as if it had been right. */
type Mark = { importId: string; row: number; repeatedId?: string }

export type RejectedRow = Omit<Mark, 'importId'> & {
  values: [string, Json][]
  geometry?: Json
  problems: Problem[]
}

export const isMarkColumn = (column: string): boolean =>
  column === PROBLEM_COLUMN || column === IMPORT_COLUMN

export function readMark({ values }: FileRow): Mark | undefined {
  const [, importId, row, repeatedId] =
    /^(\w+):(\d+)(?::(.+))?$/s.exec(cellText(values.get(IMPORT_COLUMN))) ?? []
  return importId ? { importId, row: Number(row), repeatedId } : undefined
}

function leadingCells(importId: string | undefined, { row, repeatedId, problems }: RejectedRow) {
  const mark = [importId, row, repeatedId].filter(part => part !== undefined).join(':')
  return { [PROBLEM_COLUMN]: explain(problems), [IMPORT_COLUMN]: importId ? mark : '' }
}

export type RejectedFile = { name: string; chunks: AsyncIterable<string> }

/** The file's name without its extension, and the same for its rejected rows. */
export const fileStem = (name: string): string =>
  name
    .replace(/\.\w{1,10}$/, '')
    .replace(/\.rejected(-\d+| \(\d+\))?$/, '')
    .trim() || 'Import'

/** The rejected rows as they were given, each with its causes, in a file that can be imported. */
export function rejectedFile(
  name: string,
  source: FileContents,
  rows: Spool<RejectedRow>,
  /** Absent when there is no import for them to join. */
  importId: string | undefined,
): RejectedFile {
  const isTable = source.kind === 'table'
  return {
    name: `${fileStem(name)}.rejected.${isTable ? 'csv' : 'geojson'}`,
    chunks: isTable
      ? writeTable(source.columns!, rows, importId)
      : writeFeatures(source, rows, importId),
  }
}

const explain = (problems: Problem[]) =>
  problems
    .map(({ row, column, cause }) => `Row ${row}${column ? `, ${column}` : ''}: ${cause}`)
    .join(' ')

/** Text keeps its spaces and its "n/a", which in an export are part of the value. */
const asGiven = (value: Json | undefined) =>
  typeof value === 'string' ? value.replaceAll('\0', '') : cellText(value)

async function* writeTable(
  header: string[],
  rows: Spool<RejectedRow>,
  importId?: string,
): AsyncGenerator<string> {
  const columns = header.filter(column => !isMarkColumn(column))
  // First, so that the surplus cells of a ragged row stay at its end.
  yield BYTE_ORDER_MARK + csvLine([PROBLEM_COLUMN, IMPORT_COLUMN, ...columns])
  for await (const batch of rows.batches()) {
    for (const row of batch) {
      const values = new Map(row.values)
      const surplus = [...values.keys()].filter(column => !columns.includes(column))
      yield csvLine([
        ...Object.values(leadingCells(importId, row)),
        ...[...columns, ...surplus].map(column => asGiven(values.get(column))),
      ])
    }
  }
}

async function* writeFeatures(
  { crs, years }: FileContents,
  rows: Spool<RejectedRow>,
  importId?: string,
): AsyncGenerator<string> {
  const members = {
    type: 'FeatureCollection',
    crs: crs && { type: 'name', properties: { name: crs } },
    atlas_years: years,
  }
  yield `${JSON.stringify(members).slice(0, -1)},"features":[`
  let separator = '\n'
  for await (const batch of rows.batches()) {
    for (const row of batch) {
      const { values, geometry = null } = row
      const properties = { ...leadingCells(importId, row), ...Object.fromEntries(values) }
      yield separator + JSON.stringify({ type: 'Feature', properties, geometry })
      separator = ',\n'
    }
  }
  yield '\n]}\n'
}
