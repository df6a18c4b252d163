import type { FieldMeta, ListMeta } from '@keystone-6/core/types'
import type { ListView } from './list-view.js'
import type { Offer } from './offer.js'

type Lists = Record<string, ListMeta>

/** The GraphQL filter for what the page shows, which is also what it exports. */
export function whereOf(list: ListMeta, lists: Lists, offer: Offer, view: ListView): object {
  const filters = view.filters.map(({ key, type, value }) =>
    offer.filters.find(filter => filter.key === key)!.graphql({ type, value }),
  )
  const words = view.search.trim()
  const found = words && {
    OR: [
      ...(couldBeId(list, words) ? [{ id: { equals: words } }] : []),
      ...list.initialSearchFields.flatMap(key => containing(list.fields[key], lists, words)),
    ],
  }
  return { AND: [list.hiddenFilter, ...filters, found].filter(Boolean) }
}

function couldBeId(list: ListMeta, text: string): boolean {
  const { type, kind } = list.fields.id.fieldMeta as { type: string; kind: string }
  if (type !== 'String') return /^\d{1,9}$/.test(text)
  return kind !== 'uuid' || /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text)
}

type Relation = { refListKey: string; refSearchFields?: string[]; many?: boolean }

function containing(field: FieldMeta, lists: Lists, words: string): object[] {
  const contains = ({ key, search }: FieldMeta) => ({
    [key]: { contains: words, ...(search === 'insensitive' && { mode: search }) },
  })
  const relationOf = ({ fieldMeta }: FieldMeta) => (fieldMeta ?? {}) as Relation
  const { refListKey, refSearchFields, many } = relationOf(field)
  if (!refSearchFields) return [contains(field)]
  return refSearchFields
    .map(key => lists[refListKey].fields[key])
    .filter(far => far.search && !relationOf(far).refSearchFields)
    .map(far => ({ [field.key]: many ? { some: contains(far) } : contains(far) }))
}
