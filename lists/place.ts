import { list } from '@keystone-6/core'
import { select, text } from '@keystone-6/core/fields'
import { isSignedIn } from './access.js'

export const Place = list({
  access: {
    operation: { query: () => true, create: isSignedIn, update: isSignedIn, delete: isSignedIn },
    filter: { query: args => isSignedIn(args) || { status: { equals: 'published' } } },
  },
  fields: {
    title: text({ validation: { isRequired: true } }),
    description: text(),
    status: select({ type: 'enum', options: ['draft', 'published'], defaultValue: 'draft' }),
  },
})
