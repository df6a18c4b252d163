import { shapeText } from '../../fields/geometry/columns.js'
import { typeColumns, writeAttributes, writeLinks, writeNames } from '../../fields/record/values.js'
import { remember } from '../../common/remember.js'
import { pointColumns } from '../../fields/point/columns.js'
import type { RecordField, RecordType, Row } from '../../records/record-type.js'
import { layoutOf } from '../layout.js'
import type { ImportedRecord } from '../record.js'

/** A checked record, as it waits on disk for the write lock. */
export type Entry = Pick<
  ImportedRecord,
  'collection' | 'id' | 'status' | 'dataset' | 'citations' | 'origin' | 'isUntitled' | 'mayMove'
> & {
  row: number
  /** By Prisma column. Those that the file does not speak of are undefined. */
  columns: Row
  /** By field key, the ids or labels that the row gives for each relationship. */
  related?: Record<string, string[]>
}

const typesText = remember((json: string) => typeColumns(JSON.parse(json)).json)

export function toEntry(type: RecordType, record: ImportedRecord, row: number): Entry {
  const { collection, id, status, dataset, citations, origin, isUntitled, mayMove } = record
  const { location, shape, names, types, links, fields } = record
  const { parts } = layoutOf(type)
  const columns: Row = {
    title: record.title,
    externalId: record.externalId,
    attributes: writeAttributes(record.attributes),
  }
  const set = (field: RecordField | undefined, stored: unknown) => {
    if (field?.isWritable && stored !== undefined) columns[field.column] = stored
  }
  set(parts.description, record.description)
  set(parts.names, names && writeNames(names))
  set(parts.types, types && typesText(JSON.stringify(types)))
  set(parts.links, links && writeLinks(links))
  set(type.period, record.when)
  set(type.point, location && pointColumns(location).text)
  set(type.shape, shape && shapeText(shape))
  set(type.uncertainty, record.uncertaintyMeters)
  let related: Entry['related']
  for (const field of fields ? type.fields : []) {
    const value = fields![field.key]
    if (!field.relation) set(field, value)
    else if (value !== undefined) (related ??= {})[field.key] = [value ?? []].flat() as string[]
  }
  return {
    collection,
    id,
    status,
    dataset,
    citations,
    origin,
    isUntitled,
    mayMove,
    row,
    columns,
    related,
  }
}
