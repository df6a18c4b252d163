import { g } from '@keystone-6/core'
import { jsonField } from './json-field.js'
import { readList, writeLinks } from './values.js'

export const links = jsonField({
  valueType: { kind: 'links' },
  description: 'The same thing in Pleiades, Wikidata, GeoNames or another gazetteer.',
  input: g.list(g.nonNull(g.String)),
  output: g.nonNull(g.list(g.nonNull(g.String))),
  write: writeLinks,
  read: readList,
})
