import type { KeystoneContext } from '@keystone-6/core/types'
import { readList, type Citation } from '../../records/values.js'
import {
  fieldOf,
  isContentColumn,
  readChanges,
  type Changes,
  type Revision,
} from './revision-row.js'
import { latestRevision, stateAt } from './states.js'

/** Values have the shape in which GraphQL gives the field. A related item is `{ id, title }`. */
export type Change = { field: string; before: unknown; after: unknown }

const jsonFields = new Set([
  ...['names', 'types', 'links', 'images', 'attributes'],
  ...['footprint', 'path', 'boundary'],
])
const relatedLists: Record<string, string> = { dataset: 'Dataset', from: 'Place', to: 'Place' }

/** Empty for a creation or a deletion, which concern the whole record. */
export function changedFields(revision: Revision): string[] {
  return revision.action === 'delete' ? [] : Object.keys(readChanges(revision)).map(fieldOf)
}

export async function describeChanges(
  context: KeystoneContext,
  revision: Revision,
): Promise<Change[]> {
  const changes =
    revision.action === 'create' ? await firstValues(context, revision) : readChanges(revision)
  const shown = Object.entries(changes).filter(
    ([column, values]) => isContentColumn(column) && !values.every(isBlank),
  )
  return Promise.all(
    shown.map(async ([column, [before, after]]) => {
      const field = fieldOf(column)
      return {
        field,
        before: await present(context, field, before),
        after: await present(context, field, after),
      }
    }),
  )
}

const isBlank = (value: unknown) => value === null || value === ''

async function firstValues(context: KeystoneContext, creation: Revision): Promise<Changes> {
  const state = await stateAt(context, creation)
  return Object.fromEntries(Object.entries(state).map(([column, value]) => [column, [null, value]]))
}

async function present(context: KeystoneContext, field: string, value: unknown): Promise<unknown> {
  if (typeof value !== 'string') return value
  if (value === '') return null
  if (field in relatedLists) return reference(context, relatedLists[field], value)
  if (field === 'citations') {
    return Promise.all(
      readList<Citation>(value).map(async citation => ({
        ...citation,
        source: await reference(context, 'Source', citation.source),
      })),
    )
  }
  return jsonFields.has(field) ? JSON.parse(value) : value
}

async function reference(context: KeystoneContext, listKey: string, id: string) {
  const item: { title: string } | null =
    (await context.prisma[listKey].findUnique({ where: { id }, select: { title: true } })) ??
    (await latestRevision(context, id))
  return { id, title: item?.title ?? id }
}
