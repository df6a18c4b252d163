import { g } from '@keystone-6/core'
import { jsonField } from './json-field.js'
import { writeAttributes } from './values.js'

export const attributes = jsonField({
  valueType: { kind: 'attributes' },
  description: 'Anything else, as keys and values.',
  input: g.JSON,
  output: g.JSON,
  write: writeAttributes,
  read: column => JSON.parse(column ?? '{}'),
})
