import { createReadStream } from 'node:fs'
import { mkdtemp, rm } from 'node:fs/promises'
import os from 'node:os'
import path from 'node:path'
import Sqlite from 'better-sqlite3'
import type { Position } from 'geojson'
import type { Shape } from '../../../geo/shape/shape.js'
import type { ExportJob } from '../../export/export-job.js'
import { recordCells, tableColumns } from '../../record-cells.js'
import { mainGeometry } from '../../record-feature.js'
import { quoteName } from './sql.js'

const [KEY, GEOMETRY] = ['atlas_fid', 'atlas_geometry']
const WGS_84 = 4326
/** A table's copies of the geometry, which would go stale when a feature is moved in a GIS. */
const GEOMETRY_COPIES = ['WKT', 'latitude', 'longitude']

/** The tables that version 1.3 of the standard requires. */
const SCHEMA = `
  PRAGMA application_id = 0x47504B47;
  PRAGMA user_version = 10300;
  PRAGMA journal_mode = MEMORY;
  PRAGMA synchronous = OFF;
  CREATE TABLE gpkg_spatial_ref_sys (
    srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,
    organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT);
  CREATE TABLE gpkg_contents (
    table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,
    description TEXT DEFAULT '',
    last_change DATETIME NOT NULL DEFAULT (strftime('%Y-%m-%dT%H:%M:%fZ','now')),
    min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE,
    srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id));
  CREATE TABLE gpkg_geometry_columns (
    table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,
    geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),
    z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name));
  INSERT INTO gpkg_spatial_ref_sys VALUES
    ('Undefined Cartesian SRS', -1, 'NONE', -1, 'undefined', NULL),
    ('Undefined geographic SRS', 0, 'NONE', 0, 'undefined', NULL),
    ('WGS 84', ${WGS_84}, 'EPSG', ${WGS_84}, 'GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["WGS 84",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","4326"]]', NULL);`

/** SQLite needs a whole file to write in, so the answer starts when that is done. */
export async function* writeGeoPackage(job: ExportJob): AsyncGenerator<Buffer> {
  const folder = await mkdtemp(path.join(os.tmpdir(), 'atlas-export-'))
  try {
    const file = path.join(folder, 'export.gpkg')
    const database = new Sqlite(file)
    await fill(database, job).finally(() => database.close())
    yield* createReadStream(file)
  } finally {
    await rm(folder, { recursive: true, force: true })
  }
}

/** Reads the records once for the columns, their types and the kinds of geometry. */
async function planLayer({ type, records }: ExportJob) {
  const types = new Map<string, string>()
  const kinds = new Set<string>()
  async function* noted() {
    for await (const record of records()) {
      for (const [name, cell] of recordCells(record, () => false)) {
        if (cell === '') continue
        const fit = typeof cell === 'string' ? 'TEXT' : Number.isInteger(cell) ? 'INTEGER' : 'REAL'
        if (fit === 'TEXT' || (types.get(name) ?? 'INTEGER') === 'INTEGER') types.set(name, fit)
      }
      const geometry = mainGeometry(record)
      if (geometry) kinds.add(geometry.type.toUpperCase())
      yield record
    }
  }
  // SQLite ignores the case of names. An attribute that is left without a column travels as JSON.
  const taken = new Set([KEY, GEOMETRY])
  const columns = (await tableColumns(type, noted())).filter(
    name =>
      !(type.drawnAs && GEOMETRY_COPIES.includes(name)) &&
      taken.size < taken.add(name.toLowerCase()).size,
  )
  return { columns, types, kind: kinds.size === 1 ? [...kinds][0] : 'GEOMETRY' }
}

async function fill(database: Sqlite.Database, job: ExportJob): Promise<void> {
  const { columns, types, kind } = await planLayer(job)
  const known = new Set(columns)
  const table = quoteName(job.type.name)
  database.exec(`${SCHEMA} BEGIN;
    CREATE TABLE ${table} (${KEY} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, ${GEOMETRY} ${kind},
      ${columns.map(name => `${quoteName(name)} ${types.get(name) ?? 'TEXT'}`)})`)
  const insert = database.prepare(
    `INSERT INTO ${table} VALUES (NULL, ?${', ?'.repeat(columns.length)})`,
  )
  const extent = [Infinity, Infinity, -Infinity, -Infinity]
  for await (const record of job.records()) {
    const cells = recordCells(record, key => known.has(key))
    const geometry = mainGeometry(record)
    const values = columns.map(name => (cells.get(name) === '' ? null : (cells.get(name) ?? null)))
    insert.run(geometry && geometryBlob(geometry, extent), ...values)
  }
  database
    .prepare(
      `INSERT INTO gpkg_contents (table_name, identifier, data_type, min_x, min_y, max_x, max_y, srs_id)
      VALUES (?, ?, 'features', ?, ?, ?, ?, ${WGS_84})`,
    )
    .run(job.type.name, job.type.name, ...extent.map(edge => (isFinite(edge) ? edge : null)))
  database
    .prepare(`INSERT INTO gpkg_geometry_columns VALUES (?, '${GEOMETRY}', ?, ${WGS_84}, 0, 0)`)
    .run(job.type.name, kind)
  database.exec('COMMIT')
}

const WKB_KINDS = [
  'Point',
  'LineString',
  'Polygon',
  'MultiPoint',
  'MultiLineString',
  'MultiPolygon',
]

/** A header without an envelope, then big-endian well-known binary. Widens `extent` on the way. */
function geometryBlob(shape: Shape, extent: number[]): Buffer {
  const pieces: Buffer[] = [Buffer.from('GP\0\0', 'latin1')]
  const integer = (value: number) => {
    pieces.push(Buffer.allocUnsafe(4))
    pieces.at(-1)!.writeUInt32BE(value)
  }
  function numbers(list: unknown[]): void {
    if (Array.isArray(list[0])) {
      integer(list.length)
      return list.forEach(inner => numbers(inner as unknown[]))
    }
    const bytes = Buffer.allocUnsafe(16)
    for (const axis of [0, 1]) {
      const value = (list as Position)[axis]
      bytes.writeDoubleBE(value, axis * 8)
      extent[axis] = Math.min(extent[axis], value)
      extent[axis + 2] = Math.max(extent[axis + 2], value)
    }
    pieces.push(bytes)
  }
  function geometry(type: string, coordinates: unknown[]): void {
    pieces.push(Buffer.of(0))
    integer(WKB_KINDS.indexOf(type) + 1)
    if (!type.startsWith('Multi')) return numbers(coordinates)
    integer(coordinates.length)
    for (const part of coordinates) geometry(type.slice('Multi'.length), part as unknown[])
  }
  integer(WGS_84)
  geometry(shape.type, shape.coordinates)
  return Buffer.concat(pieces)
}
