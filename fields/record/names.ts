import { g } from '@keystone-6/core'
import { jsonField } from './json-field.js'
import { readList, writeNames, type Name } from './values.js'

const RecordName = g.object<Name>()({
  name: 'RecordName',
  fields: {
    name: g.field({ type: g.nonNull(g.String) }),
    language: g.field({ type: g.String }),
    transliteration: g.field({ type: g.String }),
    when: g.field({ type: g.String, description: 'When the name was in use, as EDTF.' }),
    whenWording: g.field({ type: g.String, description: 'The words in which that was given.' }),
  },
})

const RecordNameInput = g.inputObject({
  name: 'RecordNameInput',
  fields: {
    name: g.arg({ type: g.nonNull(g.String) }),
    language: g.arg({ type: g.String }),
    transliteration: g.arg({ type: g.String }),
    when: g.arg({ type: g.String, description: 'EDTF, or text such as "330–30 BC".' }),
    whenWording: g.arg({ type: g.String, description: 'Kept if it is that date in words.' }),
  },
})

export const names = jsonField({
  valueType: { kind: 'names' },
  description: 'What else it has been called. Search finds it by any of them.',
  input: g.list(g.nonNull(RecordNameInput)),
  output: g.nonNull(g.list(g.nonNull(RecordName))),
  write: writeNames,
  read: readList,
})
