import type { KeystoneContext } from '@keystone-6/core/types'
import { readStoredPoint } from '../../geo/position.js'
import { columnsOf } from '../../keystone/columns.js'
import { mayReadField } from '../../keystone/internals.js'
import { trackedType } from '../../records/describe.js'
import { readList, type Citation } from '../../fields/record/values.js'
import { collections, type CollectionName } from '../collections.js'
import { sourceFields, type AtlasRecord, type FullCitation } from '../record.js'
import type { Row } from '../../records/record-type.js'

export type RecordQuery = { where?: Row; orderBy?: Row | Row[]; take?: number; skip?: number }

/** Reads one page of records under the context's access rules, with what they refer to. */
export async function readRecords(
  context: KeystoneContext,
  collection: CollectionName,
  query: RecordQuery,
  /** Shared between the pages of one export: a dataset is slow to look up anonymously. */
  datasets = new Map<unknown, Row>(),
): Promise<AtlasRecord[]> {
  const { listKey, shapeField } = collections[collection]
  const rows = await findReadable(context, listKey, query)
  const citations = rows.map(row => readList<Citation>(row.citations))
  // Whoever may read a record may read the sources that it cites.
  const [newDatasets, sources, ends] = await Promise.all([
    byId(
      context,
      'Dataset',
      rows.map(row => row.datasetId).filter(id => !datasets.has(id)),
    ),
    byId(
      context.sudo(),
      'Source',
      citations.flat().map(({ source }) => source),
    ),
    byId(
      context,
      'Place',
      rows.flatMap(row => [row.fromId, row.toId]),
    ),
  ])
  for (const [id, dataset] of newDatasets) datasets.set(id, dataset)
  const cite = ({ source, locator }: Citation): FullCitation => {
    const parts = sourceFields.map(field => [field, sources.get(source)?.[field]])
    return Object.fromEntries([...parts, ['locator', locator]].filter(([, value]) => value))
  }
  return rows.map((row, at) => {
    const text = (column: string) => (row[column] ?? null) as string | null
    const dataset = datasets.get(row.datasetId)
    return {
      collection,
      id: String(row.id),
      version: (row.version ?? null) as number | null,
      externalId: text('externalId'),
      title: String(row.title ?? ''),
      description: String(row.description ?? ''),
      status: String(row.status ?? ''),
      when: text('when_text'),
      location: row.location_text ? readStoredPoint(String(row.location_text)) : null,
      shape: JSON.parse(text(`${shapeField}_text`) ?? 'null'),
      uncertaintyMeters: (row.uncertaintyMeters ?? null) as number | null,
      certainty: text('certainty'),
      names: readList(row.names),
      types: readList(row.types_json),
      links: readList(row.links),
      citations: citations[at].map(cite),
      attributes: JSON.parse(text('attributes') ?? '{}'),
      from: ends.has(row.fromId) ? text('fromId') : null,
      to: ends.has(row.toId) ? text('toId') : null,
      dataset: dataset
        ? {
            title: String(dataset.title ?? ''),
            credit: String(dataset.credit ?? ''),
            license: String(dataset.license ?? ''),
          }
        : null,
    }
  })
}

async function byId(
  context: KeystoneContext,
  listKey: string,
  ids: unknown[],
): Promise<Map<unknown, Row>> {
  const wanted = [...new Set(ids)].filter(Boolean)
  if (wanted.length === 0) return new Map()
  const items = await findReadable(context, listKey, {
    where: { id: { in: wanted } },
    take: wanted.length,
  })
  return new Map(items.map(item => [item.id, item]))
}

/** `context.db` applies a list's rules but not its fields', such as one that hides a location. */
export async function findReadable(
  context: KeystoneContext,
  listKey: string,
  query: RecordQuery,
): Promise<readonly Row[]> {
  const items = await context.db[listKey].findMany(query as never)
  const guarded = trackedType(context, listKey)!.fields.filter(field => field.isGuarded)
  if (guarded.length === 0) return items
  const columns = [...columnsOf(context, listKey).values()]
  const rows: Row[] = []
  for (const item of items) {
    const row: Row = { ...item }
    for (const { key } of guarded) {
      if (await mayReadField(context, listKey, key, item)) continue
      for (const { name, fieldKey } of columns) if (fieldKey === key) row[name] = null
    }
    rows.push(row)
  }
  return rows
}
