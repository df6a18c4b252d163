import { writeStoredPoint } from '../../geo/position.js'
import { withDerivedColumns } from '../../lists/derived-columns.js'
import type { Row } from '../../lists/history/revision-row.js'
import { typeColumns, writeAttributes, writeLinks, writeNames } from '../../lists/record/values.js'
import { collections } from '../collections.js'
import type { ImportedRecord } from '../record.js'

/** A checked record, with all the work done that can be done before taking the write lock. */
export type Entry = Pick<
  ImportedRecord,
  'collection' | 'id' | 'status' | 'dataset' | 'citations' | 'from' | 'to'
> & {
  /** By Prisma column, and only those that the file speaks of. */
  columns: Row
}

export function toEntry(record: ImportedRecord): Entry {
  const { collection, id, status, dataset, citations, from, to, location, shape } = record
  const { listKey, shapeField } = collections[collection]
  const given: Row = {
    title: record.title,
    externalId: record.externalId,
    description: record.description,
    certainty: record.certainty,
    when_text: record.when,
    names: record.names && writeNames(record.names),
    types_json: record.types && typeColumns(record.types).json,
    links: record.links && writeLinks(record.links),
    attributes: writeAttributes(record.attributes),
    [`${shapeField}_text`]: shape && JSON.stringify(shape),
  }
  if (collection === 'places') {
    given.location_text = location && writeStoredPoint(location)
    given.uncertaintyMeters = record.uncertaintyMeters
  }
  const content: Row = {}
  for (const column in given) if (given[column] !== undefined) content[column] = given[column]
  return {
    collection,
    id,
    status,
    dataset,
    citations,
    from,
    to,
    columns: withDerivedColumns(listKey, content),
  }
}
