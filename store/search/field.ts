import { g } from '@keystone-6/core'
import { fieldType } from '@keystone-6/core/types'
import type { Field } from '../../fields/record/json-field.js'
import { foldText } from '../../records/search-text.js'

// Keystone's own search boxes use any field whose filter has `contains`.
const SearchFilter = g.inputObject({
  name: 'SearchFilter',
  description: 'Matches the title and every name, whatever their case, accents and punctuation.',
  fields: { contains: g.arg({ type: g.String }) },
})

/** A filter only. The store fills the column with `searchTextOf`. */
export const search: Field = () =>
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
        resolve(filter) {
          const text = filter?.contains?.trim() ?? ''
          const folded = foldText(text)
          const isAllPunctuation = text !== '' && folded === ''
          return isAllPunctuation ? { in: [] } : { contains: folded }
        },
      },
    },
    output: g.field({ type: g.String }),
  })
