import { setImmediate } from 'node:timers/promises'
import Sqlite from 'better-sqlite3'
import { InputError } from '../../../errors/input-error.js'
import { quote } from '../../../errors/quote.js'
import type { FileContents, FileRow, InputFile, Json, ReadContext } from '../file-contents.js'
import { chooseSheet } from '../reading/sheets.js'
import { readBytes } from '../reading/text.js'
import { readWkb } from '../reading/wkb.js'
import { quoteName } from './sql.js'

type Layer = { name: string; geometryColumn: string | null; srsId: number | null }
type Column = { name: string; type: string; pk: number; hidden: number }

/** The bytes of an envelope, by the three bits of a geometry's header that say which it has. */
const ENVELOPE_BYTES = [0, 32, 48, 48, 64]
const JOURNAL_MODE = { at: 18, rollback: 1, writeAhead: 2 }

export async function readGeoPackage(file: InputFile, context: ReadContext): Promise<FileContents> {
  // A copy in memory also serves for a file in a zip, and leaves nothing beside the original.
  const bytes = await readBytes(file)
  if (bytes[JOURNAL_MODE.at] === JOURNAL_MODE.writeAhead) {
    bytes.fill(JOURNAL_MODE.rollback, JOURNAL_MODE.at, JOURNAL_MODE.at + 2)
    context.notes.warn(
      'The GeoPackage seems to be open in another program, so its latest edits may be missing. Close it there first.',
    )
  }
  try {
    const database = new Sqlite(bytes, { readonly: true })
    const layer = await chooseLayer(database, context)
    return { ...readLayer(database, layer.chosen, context), sheets: layer.sheets }
  } catch (error) {
    throw explained(error)
  }
}

const explained = (error: unknown) =>
  error instanceof Sqlite.SqliteError
    ? new InputError(`The file is a damaged GeoPackage, or another SQLite file (${error.message}).`)
    : error

/** Only plain tables are read: a view or a computed column is a program, and may never end. */
async function chooseLayer(database: Sqlite.Database, context: ReadContext) {
  database.pragma('trusted_schema = OFF')
  const tables = new Set(
    (database.pragma('table_list') as { name: string; type: string }[])
      .filter(({ type }) => type === 'table')
      .map(({ name }) => name.toLowerCase()),
  )
  const rowsOf = <Row>(table: string) =>
    tables.has(table) ? (selectAll(database, table).statement.all() as Row[]) : []
  if (!tables.has('gpkg_contents')) {
    throw new InputError('This is an SQLite file, but not a GeoPackage. Save its table as CSV.')
  }
  type Described = { table_name: string; data_type: string; column_name: string; srs_id: number }
  const geometryColumns = rowsOf<Described>('gpkg_geometry_columns')
  const listed = rowsOf<Described>('gpkg_contents')
    .filter(
      ({ data_type, table_name }) =>
        /features|attributes|aspatial/.test(data_type) && table_name !== 'layer_styles',
    )
    .map(({ table_name }): Layer => {
      const geometry = geometryColumns.find(column => column.table_name === table_name)
      return {
        name: String(table_name),
        geometryColumn: geometry?.column_name ?? null,
        srsId: geometry?.srs_id ?? null,
      }
    })
  const layers = listed.filter(({ name }) => tables.has(name.toLowerCase()))
  for (const { name } of listed.filter(layer => !layers.includes(layer))) {
    context.notes.warn(
      `${quote(name)} is a view, which cannot be read. Save it as a layer of its own.`,
    )
  }
  if (layers.length === 0) throw new InputError('The GeoPackage has no layer of features or table.')
  const hasRows = ({ name }: Layer) => !!database.prepare(`SELECT 1 FROM ${quoteName(name)}`).get()
  const chosen = await chooseSheet(
    layers,
    layer => 2 * +hasRows(layer) + +!!layer.geometryColumn,
    context,
  )
  const system = rowsOf<Record<string, unknown>>('gpkg_spatial_ref_sys').find(
    ({ srs_id }) => srs_id === chosen.srsId,
  )
  return {
    chosen: { ...chosen, crs: system && crsOf(system) },
    sheets: { names: layers.map(({ name }) => name), chosen: chosen.name },
  }
}

function crsOf(system: Record<string, unknown>): string | undefined {
  if (/^epsg$/i.test(String(system.organization))) return `EPSG:${system.organization_coordsys_id}`
  const definitions = [system.definition, system.definition_12_063].map(text => String(text ?? ''))
  return definitions.find(text => /^\s*\w+\[/.test(text) && !/"Undefined /i.test(text))
}

function selectAll(database: Sqlite.Database, table: string) {
  const all = database.pragma(`table_xinfo(${quoteName(table)})`) as Column[]
  const columns = all.filter(({ hidden }) => hidden !== 2)
  const names = columns.map(({ name }) => quoteName(name))
  return { columns, statement: database.prepare(`SELECT ${names} FROM ${quoteName(table)}`) }
}

function readLayer(
  database: Sqlite.Database,
  layer: Layer & { crs?: string },
  { notes, onClose }: ReadContext,
): FileContents {
  const { columns, statement } = selectAll(database, layer.name)
  const geometryAt = columns.findIndex(
    ({ name }) => name.toLowerCase() === layer.geometryColumn?.toLowerCase(),
  )
  // A GIS numbers the rows anew at each save, so its key is no identity. A key by another name is.
  const isData = ({ name, pk }: Column, at: number) =>
    at !== geometryAt && !(pk && /^(ogc_|atlas_)?fid$/i.test(name))
  const stored = statement.raw().safeIntegers().iterate() as IterableIterator<unknown[]>
  onClose(() => {
    stored.return?.()
    database.close()
  })

  function readRow(cells: unknown[], number: number): FileRow {
    const values = new Map<string, Json>()
    columns.forEach((column, at) => {
      const cell = cells[at]
      if (!isData(column, at) || cell === null) return
      if (Buffer.isBuffer(cell))
        notes.warn(`${quote(column.name)} holds files, which were left out.`)
      else values.set(column.name, cellValue(cell as bigint | number | string, column))
    })
    try {
      return {
        number,
        values,
        geometry: geometryAt < 0 ? undefined : readGeometry(cells[geometryAt]),
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error
      return { number, values, fault: error.message }
    }
  }
  async function* rows(): AsyncGenerator<FileRow> {
    let number = 0
    try {
      for (const cells of stored) {
        yield readRow(cells, ++number)
        if (number % 500 === 0) await setImmediate()
      }
    } catch (error) {
      throw explained(error)
    }
  }
  return {
    format: 'GeoPackage',
    kind: 'features',
    columns: columns.filter(isData).map(({ name }) => name),
    crs: layer.crs,
    rows: rows(),
  }
}

function cellValue(cell: bigint | number | string, { type }: Column): Json {
  if (typeof cell !== 'bigint') return cell
  if (/^boolean$/i.test(type)) return cell !== 0n
  return Number.isSafeInteger(Number(cell)) ? Number(cell) : String(cell)
}

function readGeometry(blob: unknown): Json {
  if (blob === null) return null
  if (!Buffer.isBuffer(blob) || blob.toString('latin1', 0, 2) !== 'GP') {
    throw new InputError('The geometry is damaged.')
  }
  return readWkb(blob.subarray(8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? 0)))
}
