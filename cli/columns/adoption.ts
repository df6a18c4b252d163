import fs from 'node:fs'
import { z } from 'zod'
import { pointColumns } from '../../fields/point/columns.js'
import { InputError } from '../../errors/input-error.js'
import { parsePoint } from '../../geo/notation/index.js'
import { readMercatorPair } from '../../geo/notation/web-mercator.js'
import type { LatLon } from '../../geo/position.js'
import type { Connection } from '../../server/database/connection.js'
import type { StoredField } from './prisma-schema.js'
import { holds, type Id, rowsOf, type Values, writeRow } from './rows.js'

export type Source = { column: string; isLongitudeFirst: boolean }

export type Conversion = {
  id: Id
  was: 'metres' | 'degrees' | 'empty'
  original: string
  before: Values
  after: Values
}

export type Plan = {
  conversions: Conversion[]
  unreadable: { id: Id; reason: string }[]
  /** Rows that the point field has already filled, or that hold nothing. */
  untouched: number
}

export async function planAdoption(
  connection: Connection,
  field: StoredField,
  source: Source,
): Promise<Plan> {
  const plan: Plan = { conversions: [], unreadable: [], untouched: 0 }
  const isInPlace = source.column === field.columns.text
  const rows = rowsOf(connection, field.table, { ...field.columns, source: source.column })
  for await (const { id, source: value, ...before } of rows) {
    const original = String(value ?? '')
    // Only a conversion or a save fills the derived columns, which is what makes a rerun safe.
    const isFilled = before.lat !== null || (!isInPlace && Boolean(before.text))
    if (isFilled || (original.trim() === '' && before.text === null)) {
      plan.untouched++
      continue
    }
    try {
      const { was, point } = readOldValue(original, source.isLongitudeFirst)
      if (!point && !field.isNullable)
        throw new InputError('It is empty, but the column is NOT NULL.')
      plan.conversions.push({
        id,
        was,
        original,
        before: before as Values,
        after: pointColumns(point),
      })
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      plan.unreadable.push({ id, reason: error.message })
    }
  }
  return plan
}

function readOldValue(
  text: string,
  isLongitudeFirst: boolean,
): { was: Conversion['was']; point: LatLon | null } {
  if (text.trim() === '') return { was: 'empty', point: null }
  const point = readMercatorPair(text)
  if (point) return { was: 'metres', point }
  return { was: 'degrees', point: parsePoint(text, { isLongitudeFirst }) }
}

const Columns = z.strictObject({
  text: z.string().nullable(),
  lat: z.number().nullable(),
  lon: z.number().nullable(),
  strip: z.number().nullable(),
})
const OldValues = z.object({
  field: z.string(),
  rows: z.array(
    z.object({ id: z.union([z.string(), z.number()]), before: Columns, after: Columns }),
  ),
})

/**
 * Writes the old values to a new file, and returns its name. They are not kept in a table, since
 * Prisma offers to drop a table that its schema lacks.
 */
export function keepOldValues(field: StoredField, conversions: Conversion[]): string {
  const file = `adopt-${field.name}-${new Date().toISOString().replace(/\D/g, '')}.json`
  const rows = conversions.map(({ id, before, after }) => JSON.stringify({ id, before, after }))
  const json = `{"field":"${field.name}","rows":[\n${rows.join(',\n')}\n]}\n`
  try {
    fs.writeFileSync(file, json, { flag: 'wx', flush: true })
  } catch (cause) {
    throw new InputError(
      `Nothing was converted, since the old values cannot be kept: ${(cause as Error).message}`,
    )
  }
  return file
}

/** Puts the old values back, but not over a position that someone has changed since. */
export async function restoreOldValues(
  connection: Connection,
  field: StoredField,
  file: string,
): Promise<{ restored: number; changed: Id[] }> {
  const kept = new Map(readOldValues(file, field).map(row => [row.id, row]))
  const result = { restored: 0, changed: [] as Id[] }
  for await (const row of rowsOf(connection, field.table, field.columns)) {
    const old = kept.get(row.id)
    if (!old || holds(row, old.before)) continue
    if (holds(row, old.after)) {
      await writeRow(connection, field, row.id, old.before)
      result.restored++
    } else result.changed.push(row.id)
  }
  return result
}

function readOldValues(file: string, field: StoredField): z.infer<typeof OldValues>['rows'] {
  let kept
  try {
    kept = OldValues.parse(JSON.parse(fs.readFileSync(file, 'utf8')))
  } catch (cause) {
    throw new InputError(`${file} is missing, or is not a file that adopt wrote.`, { cause })
  }
  if (kept.field === field.name) return kept.rows
  throw new InputError(`${file} holds the old values of ${kept.field}, not of ${field.name}.`)
}
