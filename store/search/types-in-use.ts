import { g } from '@keystone-6/core'
import type { KeystoneContext } from '@keystone-6/core/types'
import { readList, typeColumns } from '../../fields/record/values.js'
import { recordTypes } from '../../records/describe.js'
import { fieldOfKind, type Row } from '../../records/record-type.js'
import { isSignedIn } from '../access.js'
import { scopeOf } from '../scope.js'

export const typesInUseQuery = g.field({
  type: g.nonNull(g.list(g.nonNull(g.String))),
  description: 'The types in use, in alphabetical order. Empty for anonymous callers.',
  async resolve(_root: unknown, _args, context: KeystoneContext) {
    const all: string[] = []
    for (const type of isSignedIn(context) ? recordTypes(context) : []) {
      const field = fieldOfKind(type, 'types')
      if (!field || field.isGuarded) continue
      const { where } = await scopeOf(context, type.listKey)
      const rows: Row[] = await context.prisma[type.listKey].groupBy({ by: [field.column], where })
      for (const row of rows) all.push(...readList<string>(row[field.column]))
    }
    return readList<string>(typeColumns(all).json).sort(new Intl.Collator('en').compare)
  },
})
