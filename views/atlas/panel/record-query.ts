import type { ListMeta } from '@keystone-6/core/types'
import type { FieldMeta, RecordTypeMeta } from '../../../common/record-types.js'
import type { Shape } from '../../../geo/shape/shape.js'

export type Named = { id: string; title: string | null }
/** A line that starts or ends at the record. */
export type JoiningLine = Named & { from: Named | null; to: Named | null }

/** The parts that have a place of their own in the panel, whatever their fields are called. */
type Parts = {
  title: string
  description: string
  status: string
  dataset: Named & { credit: string | null }
  point: string
  uncertainty: number
  shape: Shape
  period: string
  wording: string
  from: Named
  to: Named
  types: string[]
  names: {
    name: string
    language: string | null
    when: string | null
    whenWording: string | null
  }[]
  citations: { source: Named | null; locator: string | null }[]
  links: string[]
  images: { url: string; caption: string | null; credit: string | null }[]
}

/** Any part may be missing: kinds differ, and a project can hide a field. */
export type RecordData = { [Part in keyof Parts]?: Parts[Part] | null } & Record<string, unknown>

export type RecordQuery = {
  text: string
  /** The remaining fields, and where the answer has each. */
  others: { field: FieldMeta; alias: string }[]
  joining: { type: RecordTypeMeta; aliases: string[] }[]
}

const maxRelated = 200
const notShown = ['externalId', 'attributes']
const subfields: Partial<Record<FieldMeta['kind'], string>> = {
  names: '{ name language when whenWording }',
  citations: '{ source { id title } locator }',
  images: '{ url caption credit }',
}

/** Asks for all that the panel shows of a record of this kind. */
export function recordQueryFor(
  type: RecordTypeMeta,
  types: RecordTypeMeta[],
  lists: Record<string, ListMeta>,
): RecordQuery {
  const select = (alias: string, { key, kind, relation }: FieldMeta) => {
    if (!relation) return `${alias}: ${key} ${subfields[kind] ?? ''}`
    const page = relation.isMany ? `(take: ${maxRelated})` : ''
    const credit = key === 'dataset' ? 'credit' : ''
    return `${alias}: ${key}${page} { id title: ${lists[relation.listKey].labelField} ${credit} }`
  }
  const selectAll = (parts: Record<string, FieldMeta | undefined>) =>
    Object.entries(parts).flatMap(([alias, field]) => (field ? select(alias, field) : []))

  const parts = partsOf(type)
  const taken = [...notShown, ...Object.values(parts).map(field => field?.key)]
  const others = type.fields
    .filter(({ key, kind }) => !taken.includes(key) && kind !== 'other')
    .filter(({ relation }) => !relation || relation.listKey in lists)
    .map(field => ({ field, alias: `other_${field.key}` }))
  const selections = [...selectAll(parts), ...others.map(one => select(one.alias, one.field))]
  if (type.period?.wordingKey) selections.push(`wording: ${type.period.wordingKey}`)

  const { fields, graphql } = lists[type.listKey]
  const joining = types.map(line => {
    const ends = endsOf(line)
    const backFields = Object.values(ends).flatMap(end =>
      end?.relation?.listKey === type.listKey && end.relation.backField in fields
        ? end.relation.backField
        : [],
    )
    const page = `(take: ${maxRelated}, orderBy: { title: asc })`
    for (const key of backFields) {
      selections.push(`joining_${key}: ${key}${page} { id title ${selectAll(ends).join(' ')} }`)
    }
    return { type: line, aliases: backFields.map(key => `joining_${key}`) }
  })

  const record = `${graphql.names.itemQueryName}(where: { id: $id }) { ${selections.join(' ')} }`
  return { text: `query AtlasRecord($id: ID!) { record: ${record} }`, others, joining }
}

function partsOf(
  type: RecordTypeMeta,
): Record<Exclude<keyof Parts, 'wording'>, FieldMeta | undefined> {
  const { fields, point, uncertainty, shape, period } = type
  const keyed = (key: string, kind: string) =>
    fields.find(field => field.key === key && field.kind === kind)
  const ofKind = (kind: string) => fields.find(field => field.kind === kind)
  return {
    ...{ point, uncertainty, shape, period, ...endsOf(type) },
    title: keyed('title', 'text'),
    description: keyed('description', 'text'),
    status: keyed('status', 'select'),
    dataset: keyed('dataset', 'relationship'),
    types: ofKind('types'),
    names: ofKind('names'),
    citations: ofKind('citations'),
    links: ofKind('links'),
    images: ofKind('images'),
  }
}

export function endsOf({ fields, shape }: RecordTypeMeta) {
  const end = (key?: string) => fields.find(field => field.key === key)
  return { from: end(shape?.endpoints?.from), to: end(shape?.endpoints?.to) }
}
