import { prefixColumns } from '../../fields/conditions.js'
import { geometryColumns } from '../../fields/geometry/columns.js'
import { periodColumns } from '../../fields/period/columns.js'
import { pointColumns } from '../../fields/point/columns.js'
import { typeColumns, writeAttributes, writeLinks, writeNames } from '../../fields/record/values.js'
import { searchText } from '../../records/search-text.js'
import { collections } from '../collections.js'
import type { ImportedRecord } from '../record.js'
import { remember } from '../../common/remember.js'
import type { Row } from '../../records/record-type.js'

/** A checked record, with all the work done that can be done before taking the write lock. */
export type Entry = Pick<
  ImportedRecord,
  | 'collection'
  | 'id'
  | 'status'
  | 'dataset'
  | 'citations'
  | 'from'
  | 'to'
  | 'origin'
  | 'isUntitled'
  | 'mayMove'
> & {
  row: number
  /** By Prisma column. Those that the file does not speak of are undefined. */
  columns: Row
}

const whenColumns = remember(edtf => periodColumns(edtf || null))
const typesColumns = remember(json => typeColumns(JSON.parse(json)))

/** Every column is named in one literal, which V8 builds far faster than a merge of objects. */
export function toEntry(record: ImportedRecord, row: number): Entry {
  const { collection, id, status, dataset, citations, from, to, location, shape } = record
  const isPlace = collection === 'places'
  const point = isPlace && location !== undefined ? pointColumns(location) : undefined
  const when = record.when === undefined ? undefined : whenColumns(record.when ?? '')
  const types = record.types && typesColumns(JSON.stringify(record.types))
  const columns: Row = {
    title: record.title,
    externalId: record.externalId,
    description: record.description,
    certainty: record.certainty,
    names: record.names && writeNames(record.names),
    search: searchText(record.title, record.names ?? []),
    links: record.links && writeLinks(record.links),
    attributes: writeAttributes(record.attributes),
    types_json: types?.json,
    types_keys: types?.keys,
    when_text: when?.text,
    when_earliest: when?.earliest,
    when_latest: when?.latest,
    location_text: point?.text,
    location_lat: point?.lat,
    location_lon: point?.lon,
    location_strip: point?.strip,
    uncertaintyMeters: isPlace ? record.uncertaintyMeters : undefined,
  }
  if (shape !== undefined)
    Object.assign(
      columns,
      prefixColumns(collections[collection].shapeField, geometryColumns(shape)),
    )
  const { origin, isUntitled, mayMove } = record
  return {
    collection,
    id,
    status,
    dataset,
    citations,
    from,
    to,
    origin,
    isUntitled,
    mayMove,
    row,
    columns,
  }
}
