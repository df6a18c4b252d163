import { g } from '@keystone-6/core'
import { fieldType, type KeystoneContext } from '@keystone-6/core/types'
import { assertInputObjectType, getNullableType, GraphQLError, type GraphQLSchema } from 'graphql'
import type { Field } from '../fields/json-field.js'
import { recordListKeys } from '../../records/values.js'
import { changedFields } from './changes.js'
import type { Revision } from './revision-row.js'

const versionedListKeys: string[] = [...recordListKeys, 'Source', 'Dataset']

/** Counts a record's saves. What a caller sends is not stored: see `refuseStaleSave`. */
export const version: Field = () =>
  fieldType({
    kind: 'scalar',
    scalar: 'Int',
    mode: 'required',
    default: { kind: 'literal', value: 1 },
  })({
    views: 'keystone-atlas/views/record/version',
    // The admin sends an unchanged field only if it is non-null: see `makeVersionOptional`.
    graphql: { omit: { create: true }, isNonNull: { update: true } },
    hooks: { resolveInput: ({ item }) => (item ? Number(item.version) + 1 : 1) },
    ui: { itemView: { fieldPosition: 'sidebar' } },
    input: {
      update: {
        arg: g.arg({
          type: g.Int,
          description: 'The version that you read. The save is refused if there is a newer one.',
        }),
        resolve: () => undefined,
      },
    },
    output: g.field({ type: g.nonNull(g.Int) }),
  })

/** The admin goes on believing that `version` is required, while API clients may leave it out. */
export function makeVersionOptional(schema: GraphQLSchema): void {
  for (const listKey of versionedListKeys) {
    const field = assertInputObjectType(schema.getType(`${listKey}UpdateInput`)).getFields().version
    field.type = getNullableType(field.type)
  }
}

/**
 * Throws, and so rolls the save back, unless it followed directly on the version that the caller
 * read. It runs after the save so that only those who may edit a record learn who changed it.
 */
export async function refuseStaleSave(
  transaction: KeystoneContext,
  listKey: string,
  saved: unknown,
  readVersion: unknown,
): Promise<void> {
  if (!versionedListKeys.includes(listKey) || typeof readVersion !== 'number') return
  const { id, version: savedVersion } = saved as { id: string; version: number }
  const currentVersion = savedVersion - 1
  if (readVersion === currentVersion) return

  const missed: Revision[] = await transaction.prisma.Revision.findMany({
    where: { recordId: id, version: { gt: readVersion, lte: currentVersion } },
    orderBy: { id: 'asc' },
  })
  throw new GraphQLError(
    `Not saved: you edited version ${readVersion} of this ${listKey.toLowerCase()}, and it is now at version ${currentVersion}. ${whoChangedWhat(missed)}`.trim(),
    { extensions: { code: 'VERSION_CONFLICT', currentVersion } },
  )
}

function whoChangedWhat(revisions: Revision[]): string {
  const fieldsByAuthor = new Map<string, string[]>()
  for (const revision of revisions) {
    const author = revision.authorName ?? 'Someone at the command line'
    fieldsByAuthor.set(author, [...(fieldsByAuthor.get(author) ?? []), ...changedFields(revision)])
  }
  return [...fieldsByAuthor]
    .map(([author, fields]) =>
      fields.length > 0
        ? `${author} changed ${new Intl.ListFormat('en-GB').format(new Set(fields))}.`
        : `${author} saved it.`,
    )
    .join(' ')
}
