import { parseArgs } from 'node:util'
import { InputError } from '../errors/input-error.js'
import { quote } from '../errors/quote.js'
import type { Connection } from '../server/database/connection.js'
import {
  type Conversion,
  keepOldValues,
  type Plan,
  planAdoption,
  restoreOldValues,
  type Source,
} from './columns/adoption.js'
import type { StoredField } from './columns/prisma-schema.js'
import {
  countRows,
  inTransaction,
  requireColumns,
  withStoredFields,
  writeRow,
} from './columns/rows.js'
import { UsageError } from './command.js'

export const usage = `keystone-atlas adopt LIST.FIELD [--apply] [--from COLUMN] [--lon-first] [--schema FILE]
       keystone-atlas adopt LIST.FIELD --undo FILE

Converts old text, in Web Mercator metres ("x;y") or in degrees, into a point field's
columns. It works on the database in DATABASE_URL, and only previews unless told to apply.

  --apply         Convert, in one transaction, and keep the old values in a file
  --from COLUMN   Read another column of the table, not the field's own
  --lon-first     Plain pairs of degrees have their longitude first
  --undo FILE     Put back the old values that --apply kept
  --schema FILE   The project's Prisma schema, if it is not in the usual place`

const EXAMPLES_OF_EACH = 5
const HEADINGS: Record<Conversion['was'], string> = {
  metres: 'in Web Mercator metres',
  degrees: 'in degrees',
  empty: 'with empty text, which becomes no value',
}

export async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      apply: { type: 'boolean' },
      from: { type: 'string' },
      'lon-first': { type: 'boolean', default: false },
      undo: { type: 'string' },
      schema: { type: 'string' },
    },
  })
  if (positionals.length !== 1)
    throw new UsageError('Name one point field, such as Place.location.')
  if (values.undo !== undefined && (values.apply || values.from || values['lon-first'])) {
    throw new UsageError('--undo cannot be combined with the options of a conversion.')
  }

  return withStoredFields(values.schema, async (connection, fields) => {
    const field = findPointField(fields, positionals[0])
    const source = {
      column: values.from ?? field.columns.text,
      isLongitudeFirst: values['lon-first'],
    }
    await requireColumns(connection, field.table, { ...field.columns, source: source.column })
    if (values.undo !== undefined) return undo(connection, field, values.undo)
    const plan = await (values.apply ? apply : preview)(connection, field, source)
    return plan.unreadable.length > 0 ? 1 : 0
  })
}

function findPointField(fields: StoredField[], name: string): StoredField {
  const points = fields.filter(field => field.kind === 'point')
  const field = points.find(one => one.name === name)
  if (field) return field
  const known =
    points.length > 0 ? ` Its point fields are ${points.map(one => one.name).join(', ')}.` : ''
  throw new InputError(
    `The Prisma schema has no point field ${name}. Change the field to point() and migrate the database first.${known}`,
  )
}

async function preview(connection: Connection, field: StoredField, source: Source): Promise<Plan> {
  const plan = await planAdoption(connection, field, source)
  report(plan)
  if (plan.conversions.length > 0) console.log('This was a preview. Add --apply to convert.')
  return plan
}

async function apply(connection: Connection, field: StoredField, source: Source): Promise<Plan> {
  const { plan, file } = await inTransaction(connection, field.table, async () => {
    const plan = await planAdoption(connection, field, source)
    if (plan.conversions.length === 0) return { plan }
    const file = keepOldValues(field, plan.conversions)
    for (const { id, after } of plan.conversions) await writeRow(connection, field, id, after)
    return { plan, file }
  })
  report(plan)
  if (file) {
    console.log(`Converted ${countRows(plan.conversions.length)}. To put the old values back:`)
    console.log(`  keystone-atlas adopt ${field.name} --undo ${file}`)
  }
  return plan
}

async function undo(connection: Connection, field: StoredField, file: string): Promise<number> {
  const { restored, changed } = await inTransaction(connection, field.table, () =>
    restoreOldValues(connection, field, file),
  )
  for (const id of changed)
    console.log(`${id} was changed after the conversion, and is left as it is.`)
  console.log(`Put back the old values of ${countRows(restored)}.`)
  return changed.length > 0 ? 1 : 0
}

function report({ conversions, unreadable, untouched }: Plan): void {
  for (const [was, heading] of Object.entries(HEADINGS)) {
    const rows = conversions.filter(conversion => conversion.was === was)
    if (rows.length === 0) continue
    console.log(`${countRows(rows.length)} ${heading}`)
    if (was === 'empty') continue
    for (const { id, original, after } of rows.slice(0, EXAMPLES_OF_EACH)) {
      console.log(`  ${id}: ${quote(original)} → ${after.text}`)
    }
    if (rows.length > EXAMPLES_OF_EACH) console.log('  …')
  }
  if (untouched > 0) console.log(`${countRows(untouched)} already converted or without a value`)
  if (unreadable.length > 0)
    console.log(`${countRows(unreadable.length)} unreadable, and left unchanged`)
  for (const { id, reason } of unreadable) console.log(`  ${id}: ${reason}`)
  if (conversions.length === 0) console.log('There is nothing to convert.')
}
