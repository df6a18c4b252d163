import type { KeystoneContext } from '@keystone-6/core/types'
import { readList, type Citation } from '../../fields/record/values.js'
import { readStoredPoint } from '../../geo/position.js'
import { columnsOf } from '../../keystone/columns.js'
import { maxTakeOf, mayReadField } from '../../keystone/internals.js'
import { trackedType } from '../../records/describe.js'
import type { RecordField, RecordType, Row, TrackedType } from '../../records/record-type.js'
import { valueOf } from '../../records/rows.js'
import { dropStaleWordings } from '../../records/wordings.js'
import { visibleAttributes, withheldAnswers } from '../../store/answers/team.js'
import { existingIds, withLinks } from '../../store/read-rows.js'
import type { JsonObject } from '../formats/file-contents.js'
import { layoutOf } from '../layout.js'
import { sourceFields, type AtlasRecord, type FullCitation } from '../record.js'

export type RecordQuery = { where?: Row; orderBy?: Row | Row[]; take?: number; skip?: number }

const IDS_AT_ONCE = 1000

/** The keys of the guarded fields that `findReadable` emptied in a row. */
const withheldFrom = new WeakMap<Row, string[]>()

/** Reads one page of records under the context's access rules, with what they refer to. */
export async function readRecords(
  context: KeystoneContext,
  type: RecordType,
  query: RecordQuery,
  /** Shared between the pages of one export: a dataset is slow to look up anonymously. */
  datasets = new Map<unknown, Row>(),
): Promise<AtlasRecord[]> {
  const { parts, others } = layoutOf(type)
  const rows = await findReadable(context, type.listKey, query)
  const citations = rows.map(row =>
    readList<Citation>(parts.citations && row[parts.citations.column]),
  )
  const datasetIds = rows.map(row => row.datasetId).filter(id => !datasets.has(id))
  for (const [id, dataset] of await byId(context, 'Dataset', datasetIds)) datasets.set(id, dataset)
  // Whoever may read a record may read the sources that it cites.
  const sourceIds = citations.flat().map(({ source }) => source)
  const sources = await byId(context.sudo(), 'Source', sourceIds)
  const cite = ({ source, locator }: Citation): FullCitation => {
    const parts = sourceFields.map(field => [field, sources.get(source)?.[field]])
    return Object.fromEntries([...parts, ['locator', locator]].filter(([, value]) => value))
  }
  const fields = [...others.values()].filter(field => field.isReadable)
  for (const field of fields) if (field.relation) await dropHiddenLinks(context, field, rows)
  // Named whether or not a draft is linked, which the public must not learn.
  const partial = context.session
    ? []
    : fields.filter(field => field.relation).map(({ key }) => key)

  return rows.map((row, at) => {
    dropStaleWordings(type, row)
    const value = <Value>(field?: RecordField) =>
      (field ? valueOf(field, row[field.column]) : null) as Value | null
    const [dataset, point] = [datasets.get(row.datasetId), value<string>(type.point)]
    return {
      type,
      id: String(row.id),
      version: (row.version ?? null) as number | null,
      externalId: (row.externalId ?? null) as string | null,
      title: String(row.title ?? ''),
      description: value(parts.description) ?? '',
      status: String(row.status ?? ''),
      when: value(type.period),
      location: point ? readStoredPoint(point) : null,
      shape: value(type.shape),
      uncertaintyMeters: value(type.uncertainty),
      names: value(parts.names) ?? [],
      types: value(parts.types) ?? [],
      links: value(parts.links) ?? [],
      citations: citations[at].map(cite),
      attributes: JSON.parse(String(row.attributes ?? '{}')),
      fields: Object.fromEntries(fields.map(field => [field.key, value(field)])) as JsonObject,
      withheld: [
        ...new Set([
          ...partial,
          ...withheldAnswers(context, type, row),
          ...(withheldFrom.get(row) ?? []),
        ]),
      ],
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

async function dropHiddenLinks(context: KeystoneContext, field: RecordField, rows: readonly Row[]) {
  const idsOf = (row: Row) => [row[field.column] ?? []].flat().map(String)
  const visible = await visibleIds(context, field.relation!.listKey, rows.flatMap(idsOf))
  for (const row of rows) {
    const ids = idsOf(row).filter(id => visible.has(id))
    row[field.column] = field.relation!.isMany ? ids : ids[0]
  }
}

/** Those of the ids that belong to items which the caller may read. */
export async function visibleIds(context: KeystoneContext, listKey: string, ids: string[]) {
  const [wanted, visible] = [[...new Set(ids)], new Set<string>()]
  const take = Math.min(IDS_AT_ONCE, maxTakeOf(context, listKey))
  while (wanted.length > 0) {
    // Keystone throws at an id of the wrong form.
    const existing = await existingIds(context, listKey, wanted.splice(0, take))
    if (existing.size === 0) continue
    const items = await context.db[listKey].findMany({ where: { id: { in: [...existing] } }, take })
    for (const { id } of items) visible.add(String(id))
  }
  return visible
}

async function byId(context: KeystoneContext, listKey: string, ids: unknown[]) {
  const wanted = [...new Set(ids)].filter(Boolean)
  const query = { where: { id: { in: wanted } }, take: wanted.length }
  const items = wanted.length > 0 ? await findReadable(context, listKey, query) : []
  return new Map<unknown, Row>(items.map(item => [item.id, item]))
}

/** The fields of this row that the caller may not read. */
export async function hiddenFields(context: KeystoneContext, type: TrackedType, row: Row) {
  const hidden: RecordField[] = []
  for (const field of type.fields) {
    const isHidden =
      !field.isReadable ||
      (field.isGuarded && !(await mayReadField(context, type.listKey, field.key, row as never)))
    if (isHidden) hidden.push(field)
  }
  return hidden
}

/** `context.db` applies a list's rules but not its fields', such as one that hides a location. */
export async function findReadable(
  context: KeystoneContext,
  listKey: string,
  query: RecordQuery,
): Promise<readonly Row[]> {
  const type = trackedType(context, listKey)!
  const rows = await withLinks(context, type, await context.db[listKey].findMany(query as never))
  for (const row of type.isRecord ? rows : [])
    row.attributes = visibleAttributes(context, listKey, row)
  if (type.fields.every(field => field.isReadable && !field.isGuarded)) return rows
  const columns = [...columnsOf(context, listKey).values()]
  for (const row of rows) {
    const hidden = await hiddenFields(context, type, row)
    withheldFrom.set(
      row,
      hidden.flatMap(({ key, isReadable }) => (isReadable ? key : [])),
    )
    for (const { key, column } of hidden) {
      row[column] = null
      for (const { name, fieldKey } of columns) if (fieldKey === key) row[name] = null
    }
  }
  return rows
}
