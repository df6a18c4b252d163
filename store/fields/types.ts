import { g } from '@keystone-6/core'
import { fieldType, type KeystoneContext } from '@keystone-6/core/types'
import { isSignedIn } from '../access.js'
import { scopeOf } from '../scope.js'
import type { Field } from './json-field.js'
import { readList, recordListKeys, typeColumns, typeKey } from '../../records/values.js'

const TypesFilter = g.inputObject({
  name: 'TypesFilter',
  description: 'Case is ignored.',
  fields: { has: g.arg({ type: g.String }), hasSome: g.arg({ type: g.list(g.nonNull(g.String)) }) },
})

const input = {
  arg: g.arg({ type: g.list(g.nonNull(g.String)) }),
  resolve: (given: readonly string[] | null | undefined) =>
    given === undefined ? { json: undefined, keys: undefined } : typeColumns(given ?? []),
}

// `not: null` makes the test false rather than unknown for an untyped record, so NOT finds it.
const hasType = (type: string) => ({ keys: { not: null, contains: `|${typeKey(type)}|` } })
const never = { keys: { in: [] } }

export const types: Field = ({ fieldKey }) =>
  fieldType({
    kind: 'multi',
    fields: {
      json: { kind: 'scalar', scalar: 'String', mode: 'optional', map: fieldKey },
      keys: { kind: 'scalar', scalar: 'String', mode: 'optional' },
    },
  })({
    views: 'keystone-atlas/views/record/types',
    ui: { description: 'What kind of thing it is, in your project’s own words.' },
    input: {
      create: input,
      update: input,
      where: {
        arg: g.arg({ type: TypesFilter }),
        resolve(filter) {
          if (filter === null) return { keys: null }
          const { has, hasSome } = filter
          return {
            AND: [
              ...(typeof has === 'string' ? [hasType(has)] : []),
              ...(hasSome ? [hasSome.length > 0 ? { OR: hasSome.map(hasType) } : never] : []),
            ],
          }
        },
      },
    },
    output: g.field({
      type: g.nonNull(g.list(g.nonNull(g.String))),
      resolve: ({ value }) => readList<string>(value.json),
    }),
  })

export const recordTypesQuery = g.field({
  type: g.nonNull(g.list(g.nonNull(g.String))),
  description: 'The types in use, in alphabetical order. Empty for anonymous callers.',
  async resolve(_source: unknown, _args, context: KeystoneContext) {
    if (!isSignedIn(context)) return []
    const combinations: { types_json: string | null }[][] = await Promise.all(
      recordListKeys.map(async listKey => {
        const { where } = await scopeOf(context, listKey)
        return context.prisma[listKey].groupBy({ by: ['types_json'], where })
      }),
    )
    const all = combinations.flat().flatMap(row => readList<string>(row.types_json))
    return readList<string>(typeColumns(all).json).sort(new Intl.Collator('en').compare)
  },
})
