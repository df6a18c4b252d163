import { g, list } from '@keystone-6/core'
import { integer, text, timestamp, virtual } from '@keystone-6/core/fields'
import type { BaseItem, JSONValue, KeystoneContext } from '@keystone-6/core/types'
import { GraphQLError, type GraphQLObjectType } from 'graphql'
import { InputError } from '../errors/input-error.js'
import { canEdit, isSignedIn } from '../store/access.js'
import { choice } from '../fields/record/choice.js'
import { changedFieldKeys, describeChanges, type FieldChange } from '../store/history/changes.js'
import { restoreRevision } from '../store/history/restore.js'
import { actions, type Revision as RevisionItem } from '../store/history/revision-row.js'
import { titleSearch } from '../store/history/title-search.js'
import { writeTransaction } from '../store/write-transaction.js'

const RevisionChange = g.object<FieldChange>()({
  name: 'RevisionChange',
  fields: {
    field: g.field({ type: g.nonNull(g.String) }),
    kind: g.field({
      type: g.nonNull(g.String),
      description: 'The type of the field, such as point.',
    }),
    before: g.field({ type: g.JSON, resolve: ({ before }) => before as JSONValue }),
    after: g.field({ type: g.JSON, resolve: ({ after }) => after as JSONValue }),
    beforeWording: g.field({ type: g.String, description: 'Of a period: the words that it had.' }),
    afterWording: g.field({ type: g.String }),
  },
})

const asRevision = (item: BaseItem) => item as unknown as RevisionItem
const never = () => false
const optional = { db: { isNullable: true } }
const offPage = { itemView: { fieldMode: 'hidden' } } as const

export const Revision = list({
  access: { operation: { query: isSignedIn, create: never, update: never, delete: never } },
  graphql: { omit: { create: true, update: true, delete: true } },
  db: { idField: { kind: 'autoincrement' } },
  fieldDefaults: { ui: offPage },
  // Plain text rather than relationships: a revision outlives its record and its author.
  fields: {
    title: text({ ui: { label: 'Record' } }),
    atlasSearch: titleSearch,
    listKey: text({ ui: { label: 'Kind' } }),
    recordId: text({ isIndexed: true }),
    action: choice(actions, { defaultValue: 'update' }),
    version: integer({ defaultValue: 1, db: { isNullable: false } }),
    authorId: text(optional),
    authorName: text({ ...optional, ui: { label: 'By' } }),
    importId: text(optional),
    createdAt: timestamp({
      defaultValue: { kind: 'now' },
      db: { isNullable: false },
      ui: { label: 'Time' },
    }),
    changedFields: virtual({
      field: g.field({
        type: g.nonNull(g.list(g.nonNull(g.String))),
        resolve: (item: BaseItem, _args, context: KeystoneContext) =>
          changedFieldKeys(context, asRevision(item)),
      }),
      ui: { listView: { fieldMode: 'hidden' } },
    }),
    changes: meta => ({
      ...text(optional)(meta),
      input: undefined,
      views: 'keystone-atlas/views/record/revision',
      ui: { itemView: { fieldMode: 'read' }, listView: { fieldMode: 'hidden' } },
      output: g.field({
        type: g.nonNull(g.list(g.nonNull(RevisionChange))),
        resolve: ({ item }, _args, context) => describeChanges(context, asRevision(item)),
      }),
    }),
  },
  ui: {
    label: 'History',
    labelField: 'title',
    searchFields: ['atlasSearch'],
    listView: {
      initialColumns: ['title', 'listKey', 'action', 'authorName', 'createdAt'],
      initialSort: { field: 'id', direction: 'DESC' },
    },
  },
})

export const restoreRevisionMutation = (type: GraphQLObjectType) =>
  g.field({
    type,
    description:
      'Brings a record, even a deleted one, back to this revision. Returns the new revision.',
    args: { id: g.arg({ type: g.nonNull(g.ID) }) },
    resolve(_source: unknown, { id }, context: KeystoneContext) {
      if (!canEdit(context)) {
        throw new GraphQLError('Access denied: Only editors and admins can restore a revision', {
          extensions: { code: 'KS_ACCESS_DENIED' },
        })
      }
      return writeTransaction(context, async transaction => {
        const revision = await transaction.db.Revision.findOne({ where: { id } })
        if (!revision) throw new InputError(`There is no revision ${id}.`)
        return restoreRevision(transaction, asRevision(revision))
      })
    },
  })
