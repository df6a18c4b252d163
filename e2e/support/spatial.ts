import fs from 'node:fs'
import { geometryColumns } from '../../fields/geometry/columns.js'
import { pointColumns } from '../../fields/point/columns.js'
import type { LatLon } from '../../geo/position.js'
import type { Shape } from '../../geo/shape/shape.js'
import { withConnection } from '../../server/database/connection.js'
import { readSettings } from '../../server/settings.js'
import { corpusPath } from './corpus.js'

type Site = { env: Record<string, string> }
export type Spot = { serial: number; position: LatLon | null; isHidden?: boolean; tract?: number }
export type Tract = { serial: number; shape: Shape | null; isHidden?: boolean }

/** Writes straight to the tables, since thousands of mutations would take minutes. */
export function insertRows({ env }: Site, table: string, rows: Record<string, unknown>[]) {
  const { database } = readSettings(env)
  const columns = Object.keys(rows[0])
  const names = columns.map(name => `"${name}"`)
  const toValue = (value: unknown) =>
    typeof value === 'boolean' && database.provider === 'sqlite' ? Number(value) : value
  return withConnection(database, async connection => {
    for (let start = 0; start < rows.length; start += 1000) {
      const batch = rows.slice(start, start + 1000)
      const tuples = batch.map(() => `(${columns.map(() => '?')})`)
      const values = batch.flatMap(row => columns.map(name => toValue(row[name])))
      await connection.query(`INSERT INTO "${table}" (${names}) VALUES ${tuples}`, values)
    }
  })
}

/** A field's columns under their names in the database. */
export const sqlColumns = (field: string, columns: object, textColumn = field) =>
  Object.fromEntries(
    Object.entries(columns).map(([key, value]) => [
      key === 'text' ? textColumn : `${field}_${key}`,
      value,
    ]),
  )

export const spotId = (serial: number) => `s${String(serial).padStart(8, '0')}`

export const insertSpots = (site: Site, spots: Spot[]) =>
  insertRows(
    site,
    'spot table',
    spots.map(({ serial, position, isHidden = false, tract = null }) => ({
      id: spotId(serial),
      serial,
      isHidden,
      tract,
      ...sqlColumns('location', pointColumns(position), 'position'),
    })),
  )

/** A tract's id is its serial. */
export const insertTracts = (site: Site, tracts: Tract[]) =>
  insertRows(
    site,
    'Tract',
    tracts.map(({ serial, shape, isHidden = false }) => ({
      id: serial,
      serial,
      isHidden,
      ...sqlColumns('shape', geometryColumns(shape)),
    })),
  )

export const readFeatures = (file: string) =>
  JSON.parse(fs.readFileSync(corpusPath(file), 'utf8')).features
