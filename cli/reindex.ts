import { parseArgs } from 'node:util'
import { z } from 'zod'
import { geometryColumns } from '../fields/geometry/columns.js'
import { periodColumns } from '../fields/period/columns.js'
import { pointColumns } from '../fields/point/columns.js'
import { InputError } from '../errors/input-error.js'
import { parsePoint } from '../geo/notation/index.js'
import { quote } from '../errors/quote.js'
import { parseGeometry } from '../geo/shape/parse.js'
import { typeColumns } from '../fields/record/values.js'
import { otherSearchText, searchText } from '../records/search-text.js'
import type { Connection, Row } from '../server/database/connection.js'
import type { FieldKind, StoredField } from './columns/prisma-schema.js'
import {
  countRows,
  holds,
  inTransaction,
  requireColumns,
  rowsOf,
  type Values,
  withStoredFields,
  writeRow,
} from './columns/rows.js'

export const usage = `keystone-atlas reindex [LIST.FIELD…] [--dry-run] [--schema FILE]

Rebuilds the columns that point, geometry and period fields derive from their text,
and those that records are searched by, after an edit by SQL.
It works on the database in DATABASE_URL.

  --dry-run       Report what is out of step, and change nothing
  --schema FILE   The project's Prisma schema, if it is not in the usual place`

const columnsOf: Record<FieldKind, (text: string | null, row: Row) => Values> = {
  point: text => pointColumns(text === null ? null : parsePoint(text)),
  geometry: text => geometryColumns(text === null ? null : parseGeometry(text)),
  period: periodColumns,
  types: text => ({ keys: typeColumns(readJsonList(text, z.string())).keys }),
  search: (text, { title, search }) => ({
    search: searchText(String(title), readJsonList(text, Name)) + otherSearchText(String(search)),
  }),
}

const Name = z.object({ name: z.string(), transliteration: z.string().optional() })

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: { 'dry-run': { type: 'boolean', default: false }, schema: { type: 'string' } },
  })
  return withStoredFields(values.schema, async (connection, fields) => {
    const names = fields.map(field => field.name)
    const unknown = positionals.find(name => !names.includes(name))
    if (unknown !== undefined || names.length === 0) {
      const known = names.join(', ') || 'none'
      throw new InputError(
        `There is no field ${unknown ?? 'to reindex'}. Those with derived columns are: ${known}.`,
      )
    }
    let unreadable = 0
    for (const field of fields) {
      if (positionals.length > 0 && !positionals.includes(field.name)) continue
      await requireColumns(connection, field.table, field.columns)
      const work = () => reindexField(connection, field, values['dry-run'])
      unreadable += await (values['dry-run']
        ? work()
        : inTransaction(connection, field.table, work))
    }
    return unreadable > 0 ? 1 : 0
  })
}

/** Returns the number of rows whose text cannot be read. */
async function reindexField(
  connection: Connection,
  field: StoredField,
  isDryRun: boolean,
): Promise<number> {
  const counts = { all: 0, stale: 0, unreadable: 0 }
  for await (const row of rowsOf(connection, field.table, field.columns)) {
    counts.all++
    const text = row.text as string | null
    let values: Values
    try {
      values = columnsOf[field.kind](field.isNullable ? text?.trim() || null : text, row)
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      counts.unreadable++
      console.log(`${field.name} of ${row.id} cannot be read: ${error.message}`)
      // The text stays for someone to mend, but filters must not find the row by its old value.
      values = { ...columnsOf[field.kind](null, row), text }
    }
    if (holds(row, values)) continue
    counts.stale++
    if (!isDryRun) await writeRow(connection, field, row.id, values)
  }
  const stale = `${counts.stale} ${isDryRun ? 'out of step' : 'rebuilt'}`
  console.log(`${field.name}: ${countRows(counts.all)}, ${stale}, ${counts.unreadable} unreadable`)
  return counts.unreadable
}

function readJsonList<Item>(text: string | null, item: z.ZodType<Item>): Item[] {
  try {
    return z.array(item).parse(JSON.parse(text ?? '[]'))
  } catch (cause) {
    throw new InputError(`${quote(text!)} is not the JSON list that this column holds.`, { cause })
  }
}
