import type { KeystoneContext } from '@keystone-6/core/types'
import { readRecords } from '../../../exchange/export/read-records.js'
import { recordToFeature } from '../../../exchange/record-feature.js'
import type { RecordType } from '../../../records/record-type.js'
import { matchingBox, matchingPeriod } from './collections.js'
import { link } from './documents.js'
import { isId, readItemsQuery } from './parameters.js'
import { attributeKeys } from './property-keys.js'

export async function readItems(
  context: KeystoneContext,
  collectionUrl: string,
  collection: RecordType,
  query: URLSearchParams,
) {
  const { limit, box, period, after } = readItemsQuery(query)
  const matching = [
    ...(box ? [matchingBox(collection, box)] : []),
    ...(period ? [matchingPeriod(collection, period)] : []),
  ]
  const following = (id: string | null) => ({
    where: { AND: id === null ? matching : [...matching, { id: { gt: id } }] },
    orderBy: [{ id: 'asc' as const }],
  })
  const list = context.db[collection.listKey]
  const records = await readRecords(context, collection, {
    ...following(after),
    take: limit,
  })
  const keys = await attributeKeys(context, collection.listKey)
  const lastId = records.length === limit ? records[limit - 1].id : null
  const hasMore = lastId && (await list.findMany({ ...following(lastId), take: 1 })).length > 0

  const pageUrl = (changes: Record<string, string>) => {
    const search = new URLSearchParams({ ...Object.fromEntries(query), ...changes }).toString()
    return `${collectionUrl}/items${search && `?${search}`}`
  }
  return {
    type: 'FeatureCollection',
    numberMatched: await list.count({ where: { AND: matching } }),
    numberReturned: records.length,
    timeStamp: new Date().toISOString(),
    links: [
      link('self', 'geojson', 'This page', pageUrl({})),
      ...(hasMore ? [link('next', 'geojson', 'The next page', pageUrl({ after: lastId }))] : []),
      link('collection', 'json', collection.labels.many, collectionUrl),
    ],
    features: records.map(record => recordToFeature(record, keys)),
  }
}

export async function readItem(
  context: KeystoneContext,
  collectionUrl: string,
  collection: RecordType,
  id: string,
) {
  if (!isId(id)) return null
  const [record] = await readRecords(context, collection, {
    where: { id: { equals: id } },
    take: 1,
  })
  if (!record) return null
  return {
    ...recordToFeature(record, await attributeKeys(context, collection.listKey)),
    links: [
      link('self', 'geojson', 'This feature', `${collectionUrl}/items/${encodeURIComponent(id)}`),
      link('collection', 'json', collection.labels.many, collectionUrl),
    ],
  }
}
