import { list } from '@keystone-6/core'
import { password, text } from '@keystone-6/core/fields'
import { isSignedIn } from './access.js'

export const User = list({
  access: isSignedIn,
  fields: {
    name: text({ validation: { isRequired: true } }),
    email: text({ isIndexed: 'unique', validation: { isRequired: true } }),
    password: password({ validation: { isRequired: true } }),
    role: text(),
  },
})
