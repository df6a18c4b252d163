import { g } from '@keystone-6/core'
import { integer, virtual } from '@keystone-6/core/fields'
import { fieldType } from '@keystone-6/core/types'
import type { Field } from '../../fields/record/json-field.js'
import { lateAdminMeta } from '../../keystone/late-admin-meta.js'
import { toAdminMeta } from '../../records/admin-meta.js'
import { trackedType } from '../../records/describe.js'
import type { ListSettings } from '../../records/record-type.js'

export const history: Field = virtual({
  field: lists =>
    g.field({
      type: g.nonNull(g.list(g.nonNull(lists.Revision.types.output))),
      description: 'Newest first. Empty for anonymous callers.',
      args: {
        take: g.arg({ type: g.nonNull(g.Int), defaultValue: 20 }),
        skip: g.arg({ type: g.nonNull(g.Int), defaultValue: 0 }),
      },
      resolve: (item, page, context) =>
        context.db.Revision.findMany({
          ...page,
          where: { recordId: { equals: item.id } },
          orderBy: { id: 'desc' },
        }),
    }),
  ui: {
    views: 'keystone-atlas/views/record/history',
    query: '{ id }',
    listView: { fieldMode: 'hidden' },
  },
})

/** Counts a record's saves. What a caller sends is not stored: see `refuseStaleSave`. */
export const version: Field = ({ listKey }) =>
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
    // For `useRecordTypes`.
    getAdminMeta: lateAdminMeta(context => {
      const type = trackedType(context, listKey)
      return { recordType: type && toAdminMeta(type) }
    }),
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

/** The column of `version` alone, which the migrations make whether or not it is used. */
export const unusedVersion: Field = integer({
  defaultValue: 1,
  db: { isNullable: false },
  graphql: { omit: true },
})

/** Keystone keeps nothing unknown of a list, so its settings travel with its `version` field. */
export const versionOf =
  (field: Field, listSettings: ListSettings): Field =>
  meta => {
    const made = field(meta)
    return { ...made, output: { ...made.output, extensions: { listSettings } } }
  }
