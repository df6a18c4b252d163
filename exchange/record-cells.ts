import { writeWkt } from '../geo/shape/wkt.js'
import type { CollectionName } from './collections.js'
import { isFreeName, mainGeometry, OWN_FORMAT_COLUMN, ownProperties } from './record-feature.js'
import { VERSION_COLUMN, YEAR_COLUMNS } from './record-feature.js'
import type { AtlasRecord } from './record.js'
import type { Json } from './formats/file-contents.js'

export type Cell = string | number

/** Stands in a spreadsheet for a value that no cell can hold. An import leaves that field alone. */
export const TOO_LONG = '(too long for a cell)'

const MAX_ATTRIBUTE_COLUMNS = 500

const ownColumns = (collection: CollectionName) => [
  'id',
  'title',
  ...(collection === 'places' ? ['latitude', 'longitude', 'uncertainty_meters'] : []),
  ...(collection === 'routes' ? ['from', 'to'] : []),
  ...['when', 'names', 'types', 'description', 'certainty', 'links', 'citations', 'status'],
  ...['external_id', 'dataset', 'credit', 'license', OWN_FORMAT_COLUMN],
  // GDAL and QGIS take a column of this name for the geometry without being told.
  'WKT',
  ...(collection === 'places' ? ['footprint'] : []),
  ...[...Object.values(YEAR_COLUMNS), VERSION_COLUMN],
]

/** Other attributes would not come back from a cell as they are, so they travel as JSON. */
export const fitsColumn = (key: string, value: Json): boolean =>
  typeof value === 'string' &&
  value !== '' &&
  isFreeName(key) &&
  /^[\p{L}\p{N}_]\P{Cc}*$/u.test(key) &&
  key === key.replace(/\s+/g, ' ').trim()

/** Reads all the records once, because a table's header must name every attribute first. */
export async function tableColumns(
  collection: CollectionName,
  records: AsyncIterable<AtlasRecord>,
): Promise<string[]> {
  const keys = new Set<string>()
  for await (const { attributes } of records) {
    for (const [key, value] of Object.entries(attributes)) {
      if (keys.size < MAX_ATTRIBUTE_COLUMNS && !keys.has(key) && fitsColumn(key, value))
        keys.add(key)
    }
  }
  return [...ownColumns(collection), ...keys, 'attributes']
}

/** A record as flat cells. `hasColumn` says which attributes have a column to go in. */
export function recordCells(
  record: AtlasRecord,
  hasColumn: (key: string) => boolean,
): Map<string, Cell> {
  const cells = new Map<string, Cell>([['id', record.id]])
  for (const [key, value] of Object.entries(ownProperties(record))) {
    if (value === null) continue
    cells.set(key, Array.isArray(value) ? listCell(value) : (value as Cell))
  }
  const names = record.names.map(name => (Object.keys(name).length === 1 ? name.name : name))
  cells.set('names', listCell(names))
  const geometry = mainGeometry(record)
  if (geometry) cells.set('WKT', writeWkt(geometry))
  if (record.location)
    cells.set('latitude', record.location.lat).set('longitude', record.location.lon)
  if (record.collection === 'places' && record.shape) cells.set('footprint', writeWkt(record.shape))

  const rest = Object.entries(record.attributes).filter(([key, value]) => {
    const fits = hasColumn(key) && fitsColumn(key, value)
    if (fits) cells.set(key, value as string)
    return !fits
  })
  if (rest.length > 0) cells.set('attributes', JSON.stringify(Object.fromEntries(rest)))
  return cells
}

/** `a|b` where that says everything, else JSON. */
function listCell(items: Json[]): string {
  const isPlain = items.every(item => typeof item === 'string' && !/^\[|\|/.test(item))
  return isPlain ? items.join('|') : JSON.stringify(items)
}
