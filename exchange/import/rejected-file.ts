import { cellText } from './columns/cells.js'
import { BYTE_ORDER_MARK, csvLine } from '../formats/csv.js'
import { PROBLEM_COLUMN } from './read-file.js'
import type { Problem } from '../../common/import/report.js'
import type { Json, FileContents } from '../formats/file-contents.js'
import type { Spool } from './spool.js'

export type RejectedRow = { values: [string, Json][]; geometry?: Json; problems: Problem[] }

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
): RejectedFile {
  const isTable = source.kind === 'table'
  return {
    name: `${fileStem(name)}.rejected.${isTable ? 'csv' : 'geojson'}`,
    chunks: isTable ? writeTable(source.columns!, rows) : writeFeatures(source, rows),
  }
}

const explain = (problems: Problem[]) =>
  problems
    .map(({ row, column, cause }) => `Row ${row}${column ? `, ${column}` : ''}: ${cause}`)
    .join(' ')

async function* writeTable(header: string[], rows: Spool<RejectedRow>): AsyncGenerator<string> {
  const columns = header.filter(column => column !== PROBLEM_COLUMN)
  // First, so that the surplus cells of a ragged row stay at its end.
  yield BYTE_ORDER_MARK + csvLine([PROBLEM_COLUMN, ...columns])
  for await (const batch of rows.batches()) {
    for (const row of batch) {
      const values = new Map(row.values)
      const surplus = [...values.keys()].filter(column => !columns.includes(column))
      yield csvLine([
        explain(row.problems),
        ...[...columns, ...surplus].map(column => cellText(values.get(column))),
      ])
    }
  }
}

async function* writeFeatures(
  { crs, years }: FileContents,
  rows: Spool<RejectedRow>,
): AsyncGenerator<string> {
  const members = {
    type: 'FeatureCollection',
    crs: crs && { type: 'name', properties: { name: crs } },
    atlas_years: years,
  }
  yield `${JSON.stringify(members).slice(0, -1)},"features":[`
  let separator = '\n'
  for await (const batch of rows.batches()) {
    for (const { values, geometry = null, problems } of batch) {
      const properties = Object.fromEntries([[PROBLEM_COLUMN, explain(problems)], ...values])
      yield separator + JSON.stringify({ type: 'Feature', properties, geometry })
      separator = ',\n'
    }
  }
  yield '\n]}\n'
}
