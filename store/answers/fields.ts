import { g } from '@keystone-6/core'
import { relationship } from '@keystone-6/core/fields'
import { fieldType, type KeystoneContext } from '@keystone-6/core/types'
import { releaseName } from '../../common/release-names.js'
import type { Field } from '../../fields/record/json-field.js'
import { readList } from '../../fields/record/values.js'
import { declaring } from '../../fields/value-type.js'
import type { AnswerFilter } from '../../forms/compare.js'
import { rowCondition } from '../../keystone/row-condition.js'
import { answersCondition } from './filter.js'
import { seesTeamAnswers } from './team.js'

/** Each of these fields is edited, if at all, by other means than an input of its own. */
const offPage = {
  views: 'keystone-atlas/views/record/search',
  ui: {
    createView: { fieldMode: 'hidden' },
    itemView: { fieldMode: 'hidden' },
    listView: { fieldMode: 'hidden' },
  },
} as const

export const formLink =
  (description: string): Field =>
  meta =>
    relationship({ ref: releaseName('Form', meta.lists), ui: { description } })(meta)

/** The store adds to these, and only `releaseAnswers` takes one away. */
export const teamKeys: Field = () =>
  fieldType({ kind: 'scalar', scalar: 'String', mode: 'optional' })({
    ...offPage,
    graphql: { omit: { read: { filter: true, order: true }, create: true, update: true } },
    output: g.field({
      type: g.nonNull(g.list(g.nonNull(g.String))),
      description: 'The keys whose answers only the team sees. Empty for anonymous callers.',
      resolve: ({ value }, _args, context: KeystoneContext) =>
        seesTeamAnswers(context) ? readList<string>(value) : [],
      extensions: declaring({ kind: 'teamKeys', read: JSON.parse }),
    }),
  })

const AnswerFilterInput = g.inputObject({
  name: 'AtlasAnswerFilter',
  fields: {
    key: g.arg({ type: g.nonNull(g.String) }),
    equals: g.arg({ type: g.JSON }),
    in: g.arg({ type: g.JSON }),
    contains: g.arg({ type: g.JSON }),
    gte: g.arg({ type: g.JSON }),
    lte: g.arg({ type: g.JSON }),
    isSet: g.arg({ type: g.Boolean }),
  },
})

/** A filter only, on a record's attributes. It has no column. */
export const answers: Field = ({ listKey }) =>
  fieldType({ kind: 'multi', fields: {} })({
    ...offPage,
    graphql: { omit: { read: { item: true, order: true }, create: true, update: true } },
    input: {
      where: {
        arg: g.arg({ type: g.list(g.nonNull(AnswerFilterInput)) }),
        resolve: async (filters: readonly AnswerFilter[] | null, context: KeystoneContext) =>
          rowCondition(await answersCondition(context, listKey, filters ?? [])),
      },
    },
    output: g.field({ type: g.String, resolve: () => null }),
  })
