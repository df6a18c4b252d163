import { g } from '@keystone-6/core'
import { fieldType } from '@keystone-6/core/types'
import type { Field } from '../../fields/record/json-field.js'
import { rowCondition } from '../../keystone/row-condition.js'
import { foldText } from '../../records/search-text.js'
import { foundByTeamAnswer } from '../answers/filter.js'

// Keystone's own search boxes use any field whose filter has `contains`.
const SearchFilter = g.inputObject({
  name: 'SearchFilter',
  description: 'Matches the title and every name, whatever their case, accents and punctuation.',
  fields: { contains: g.arg({ type: g.String }) },
})

/** A filter only. The store fills the column with `searchTextOf`. */
export const search: Field = ({ listKey }) =>
  fieldType({
    kind: 'scalar',
    scalar: 'String',
    mode: 'required',
    default: { kind: 'literal', value: '' },
  })({
    views: 'keystone-atlas/views/record/search',
    graphql: { omit: { read: { item: true, order: true }, create: true, update: true } },
    input: {
      where: {
        arg: g.arg({ type: SearchFilter }),
        async resolve(filter, context) {
          const text = filter?.contains?.trim() ?? ''
          const folded = foldText(text)
          const isAllPunctuation = text !== '' && folded === ''
          if (isAllPunctuation) return { in: [] }
          const own = { contains: folded }
          const team = folded && (await foundByTeamAnswer(context, listKey, folded))
          return team ? rowCondition({ OR: [{ search: own }, team] }) : own
        },
      },
    },
    output: g.field({ type: g.String }),
  })
