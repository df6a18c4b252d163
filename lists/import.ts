import { list } from '@keystone-6/core'
import { denyAll } from '@keystone-6/core/access'
import { integer, text, timestamp } from '@keystone-6/core/fields'
import { isSignedIn } from '../store/access.js'

const count = () => integer({ defaultValue: 0, db: { isNullable: false } })
const revisionId = () =>
  integer({ defaultValue: 0, db: { isNullable: false }, graphql: { omit: true } })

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
  },
  ui: { hideNavigation: true, labelField: 'fileName' },
})
