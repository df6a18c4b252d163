import type { KeystoneContext } from '@keystone-6/core/types'
import {
  getNullableType,
  GraphQLError,
  isInputObjectType,
  isObjectType,
  type GraphQLSchema,
} from 'graphql'
import { trackedType } from '../../records/describe.js'
import { changedFieldKeys } from './changes.js'
import type { Revision } from './revision-row.js'

/** The admin goes on believing that `version` is required, while API clients may leave it out. */
export function makeVersionOptional(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const input = schema.getType(`${type.name}UpdateInput`)
    if (!type.getFields().version?.extensions.listSettings || !isInputObjectType(input)) continue
    const { version } = input.getFields()
    version.type = getNullableType(version.type)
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
  const type = trackedType(transaction, listKey)
  if (!type || typeof readVersion !== 'number') return
  const { id, version: savedVersion } = saved as { id: string; version: number }
  const currentVersion = savedVersion - 1
  if (readVersion === currentVersion) return

  const missed: Revision[] = await transaction.prisma.Revision.findMany({
    where: { recordId: id, version: { gt: readVersion, lte: currentVersion } },
    orderBy: { id: 'asc' },
  })
  throw new GraphQLError(
    `Not saved: you edited version ${readVersion} of this ${type.labels.one.toLowerCase()}, and it is now at version ${currentVersion}. ${whoChangedWhat(transaction, missed)}`.trim(),
    { extensions: { code: 'VERSION_CONFLICT', currentVersion } },
  )
}

function whoChangedWhat(context: KeystoneContext, revisions: Revision[]): string {
  const fieldsByAuthor = new Map<string, string[]>()
  for (const revision of revisions) {
    const author = revision.authorName ?? 'Someone at the command line'
    fieldsByAuthor.set(author, [
      ...(fieldsByAuthor.get(author) ?? []),
      ...changedFieldKeys(context, revision),
    ])
  }
  return [...fieldsByAuthor]
    .map(([author, fields]) =>
      fields.length > 0
        ? `${author} changed ${new Intl.ListFormat('en-GB').format(new Set(fields))}.`
        : `${author} saved it.`,
    )
    .join(' ')
}
