import { writeWkt } from '../geo/shape/wkt.js'
import type { AtlasRecord } from './record.js'
import type { Json } from './formats/file-contents.js'
import {
  isFreeName,
  layoutOf,
  OWN_FORMAT_COLUMN,
  VERSION_COLUMN,
  WITHHELD_COLUMN,
  YEAR_COLUMNS,
} from './layout.js'
import { mainGeometry, ownProperties } from './record-feature.js'
import type { RecordField, RecordType } from '../records/record-type.js'

export type Cell = string | number

/** Stands in a spreadsheet for a value that no cell can hold. An import leaves that field alone. */
export const TOO_LONG = '(too long for a cell)'

const MAX_ATTRIBUTE_COLUMNS = 500

function ownColumns(type: RecordType): string[] {
  const { parts, others } = layoutOf(type)
  const of = (...names: (keyof typeof parts)[]) => names.flatMap(name => parts[name]?.heading ?? [])
  const fields = (test: (field: RecordField) => unknown) =>
    [...others].flatMap(([heading, field]) => (field.isReadable && test(field) ? heading : []))
  return [
    ...['id', 'title', ...(type.point ? ['latitude', 'longitude'] : []), ...of('uncertainty')],
    ...fields(field => field.relation || !field.isStandard),
    ...of('period', 'names', 'types', 'description'),
    ...fields(field => !field.relation && field.isStandard && field.kind !== 'wording'),
    ...of('links', 'citations'),
    ...['status', 'external_id', 'dataset', 'credit', 'license', OWN_FORMAT_COLUMN],
    ...(type.drawnAs ? ['WKT', ...of('footprint')] : []),
    ...(type.period ? Object.values(YEAR_COLUMNS) : []),
    ...fields(field => field.kind === 'wording'),
    VERSION_COLUMN,
  ]
}

/** Other attributes would not come back from a cell as they are, so they travel as JSON. */
export const fitsColumn = (type: RecordType, key: string, value: Json): boolean =>
  typeof value === 'string' &&
  value !== '' &&
  isFreeName(type, key) &&
  /^[\p{L}\p{N}_]\P{Cc}*$/u.test(key) &&
  key === key.replace(/\s+/g, ' ').trim()

/** Reads all the records once, because a table's header must name every attribute first. */
export async function tableColumns(
  type: RecordType,
  records: AsyncIterable<AtlasRecord>,
): Promise<string[]> {
  const keys = new Set<string>()
  for await (const { attributes, withheld } of records) {
    if (withheld?.length) keys.add(WITHHELD_COLUMN)
    for (const [key, value] of Object.entries(attributes)) {
      if (keys.size < MAX_ATTRIBUTE_COLUMNS && !keys.has(key) && fitsColumn(type, key, value))
        keys.add(key)
    }
  }
  return [...ownColumns(type), ...keys, 'attributes']
}

/** A record as flat cells. `hasColumn` says which attributes have a column to go in. */
export function recordCells(
  record: AtlasRecord,
  hasColumn: (key: string) => boolean,
): Map<string, Cell> {
  const { type } = record
  const { parts, others } = layoutOf(type)
  const cells = new Map<string, Cell>([['id', record.id]])
  for (const [key, value] of Object.entries(ownProperties(record))) {
    if (value !== null) cells.set(key, toCell(others.get(key), value))
  }
  const names = record.names.map(name => (Object.keys(name).length === 1 ? name.name : name))
  if (parts.names) cells.set(parts.names.heading, listCell(names))
  const geometry = mainGeometry(record)
  if (geometry) cells.set('WKT', writeWkt(geometry))
  if (record.location)
    cells.set('latitude', record.location.lat).set('longitude', record.location.lon)
  if (parts.footprint && record.shape) cells.set(parts.footprint.heading, writeWkt(record.shape))

  const rest = Object.entries(record.attributes).filter(([key, value]) => {
    const fits = hasColumn(key) && fitsColumn(type, key, value)
    if (fits) cells.set(key, value as string)
    return !fits
  })
  if (rest.length > 0) cells.set('attributes', JSON.stringify(Object.fromEntries(rest)))
  return cells
}

export const toCell = (field: RecordField | undefined, value: Json): Cell =>
  field?.toCell?.(value as never) ?? (Array.isArray(value) ? listCell(value) : (value as Cell))

/** `a|b` where that says everything, else JSON. */
function listCell(items: Json[]): string {
  const isPlain = items.every(item => typeof item === 'string' && !/^\[|\|/.test(item))
  return isPlain ? items.join('|') : JSON.stringify(items)
}
