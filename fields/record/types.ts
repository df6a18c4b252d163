import { g } from '@keystone-6/core'
import { fieldType } from '@keystone-6/core/types'
import { remember } from '../../common/remember.js'
import { declaring } from '../value-type.js'
import type { Field } from './json-field.js'
import { readList, typeColumns, typeKey } from './values.js'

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

const derive = remember((json: string | null) => typeColumns(readList(json)))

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
      extensions: declaring({ kind: 'types', read: readList, derive }),
    }),
  })
