import { g, list } from '@keystone-6/core'
import { denyAll } from '@keystone-6/core/access'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import { integer, text, timestamp, virtual } from '@keystone-6/core/fields'
import { canEdit, isSignedIn } from '../store/access.js'

const count = () => integer({ defaultValue: 0, db: { isNullable: false } })
const revisionId = () =>
  integer({ defaultValue: 0, db: { isNullable: false }, graphql: { omit: true } })

/** An import's file of rejected rows, in parts. It is no list, so that no query loads it unasked. */
export const rejectedRowsModel = `
model AtlasRejectedRows {
  id       String @id @default(cuid())
  importId String
  part     Int
  name     String
  text     String

  @@index([importId, part])
  @@map("atlas_rejected_rows")
}`

/** Rejected rows have passed no access rule, so they are for their importer and the editors. */
export async function offersRejectedRows(
  item: BaseItem,
  context: KeystoneContext,
): Promise<boolean> {
  if (!item.rejected || !(canEdit(context) || item.authorId === context.session?.itemId))
    return false
  return (await context.prisma.AtlasRejectedRows.count({ where: { importId: item.id } })) > 0
}

/** One row for each file imported. The importer writes it, and the import page shows it. */
export const Import = list({
  access: { operation: { query: isSignedIn, create: denyAll, update: denyAll, delete: denyAll } },
  graphql: { omit: { create: true, update: true, delete: true } },
  fields: {
    fileName: text(),
    dataset: text(),
    authorId: text(),
    authorName: text({ ui: { label: 'By' } }),
    createdAt: timestamp({ defaultValue: { kind: 'now' }, db: { isNullable: false } }),
    created: count(),
    updated: count(),
    unchanged: count(),
    rejected: count(),
    undoneAt: timestamp(),
    // Its revisions lie between these two, which spares the history an index.
    afterRevisionId: revisionId(),
    lastRevisionId: revisionId(),
    // How the file was read, as JSON, so that its rejected rows can be read alike.
    atlasReading: text({ db: { isNullable: true, map: 'atlas_reading' }, graphql: { omit: true } }),
    rejectedRowsUrl: virtual({
      field: g.field({
        type: g.String,
        resolve: async (item: BaseItem, _args, context) =>
          (await offersRejectedRows(item, context)) ? `/api/import/${item.id}/rejected` : null,
      }),
    }),
  },
  ui: { hideNavigation: true, labelField: 'fileName' },
})
