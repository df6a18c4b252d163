import fs from 'node:fs'
import { parse } from 'csv-parse/sync'
import { periodFromEnds } from '../../chrono/index.js'
import { corpusPath } from '../../e2e/support/corpus.js'
import { seededRandom } from '../../e2e/support/random-shapes.js'
import { sqlColumns } from '../../e2e/support/spatial.js'
import { pointColumns } from '../../fields/point/columns.js'
import { typeColumns } from '../../fields/record/values.js'
import { searchText } from '../../records/search-text.js'
import { quoteName, type Connection, type Row } from '../../server/database/connection.js'

const JITTER_DEGREES = 0.25

export const placeId = (index: number) => `p${String(index).padStart(24, '0')}`

/**
 * Rows of the Place table: the located Pleiades places over and over, each moved by a seeded
 * jitter. Neighbours on the map are thus far apart in the table. A smaller set starts the same way.
 */
export function* placeRows(size: number): Generator<Row> {
  const file = fs.readFileSync(corpusPath('pleiades/pleiades-places-derived.csv'))
  const places = parse<Record<string, string>>(file, { columns: true })
    .filter(row => row.latitude !== '' && Math.abs(Number(row.latitude)) <= 90)
    .map(row => ({ lat: Number(row.latitude), lon: Number(row.longitude), row: describe(row) }))
  const random = seededRandom(42)
  const jitter = () => (random() * 2 - 1) * JITTER_DEGREES
  for (let index = 0; index < size; index++) {
    const { lat, lon, row } = places[index % places.length]
    const location = pointColumns({ lat: lat + jitter(), lon: lon + jitter() })
    yield { id: placeId(index), ...row, ...sqlColumns('location', location) }
  }
}

function describe({ title, place_types, start_year, end_year }: Record<string, string>): Row {
  const types = typeColumns(place_types.split('|').filter(Boolean))
  const isDated = Number(start_year) !== 0 && Number(end_year) !== 0 && +start_year <= +end_year
  const period = isDated ? periodFromEnds(start_year, end_year, 'historical') : null
  return {
    title,
    status: 'published',
    search: searchText(title, []),
    types: types.json,
    types_keys: types.keys,
    when: period?.edtf ?? null,
    when_earliest: period?.earliest ?? null,
    when_latest: period?.latest ?? null,
    createdAt: '2026-01-01T00:00:00.000+00:00',
    updatedAt: '2026-01-01T00:00:00.000+00:00',
  }
}

/** Inserts rows that all have the same columns, in one transaction. */
export async function insertAll(connection: Connection, table: string, rows: Iterable<Row>) {
  let batch: Row[] = []
  async function flush() {
    const columns = Object.keys(batch[0])
    const values = Array(batch.length).fill(`(${columns.map(() => '?')})`)
    const sql = `INSERT INTO ${quoteName(table)} (${columns.map(quoteName)}) VALUES ${values}`
    await connection.query(sql, batch.flatMap(Object.values))
    batch = []
  }
  await connection.query('BEGIN')
  for (const row of rows) if (batch.push(row) === 1000) await flush()
  if (batch.length > 0) await flush()
  await connection.query('COMMIT')
}
