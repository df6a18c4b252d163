import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql'
import { star } from '../../e2e/support/random-shapes.js'

/** Draws valid queries from a schema, with a liking for long lists and for relationships. */
export function randomQueries(schema: GraphQLSchema, random: () => number): () => string {
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]
  const several = (counts: number[], make: (index: number) => string) =>
    Array.from({ length: pick(counts) }, (_, index) => make(index)).join(' ')

  function scalar(type: string, name: string): unknown {
    if (type === 'JSON') return star(pick([4, 100, 1000]))
    if (type === 'Boolean') return random() < 0.5
    if (type === 'DateTime') return '2020-01-01T00:00:00.000Z'
    if (name === 'take') return pick([1, 100, 5000, 50_000])
    if (name === 'skip') return pick([0, 10, 20_000])
    if (name === 'maxMeters') return pick([1e4, 1e6, 2e7])
    if (name === 'south' || name === 'west') return pick([-80, 10])
    if (type === 'Int' || type === 'Float') return pick([45, 80])
    if (name === 'point' || name === 'to') return pick(['41.9;12.5', '-30;-140'])
    return pick(['a', 'Roma', 'Thulex', 'published', '100'])
  }

  function value(given: GraphQLInputType, name: string, depth: number): string {
    const type = getNullableType(given)
    if (isListType(type)) {
      const counts = name === 'orderBy' || depth > 2 ? [1] : [1, 2, 3, 40]
      return `[${several(counts, () => value(type.ofType, name, depth + 1))}]`
    }
    if (isEnumType(type)) return pick(type.getValues()).name
    if (!isInputObjectType(type)) return JSON.stringify(scalar(type.name, name))
    const all = Object.values(type.getFields())
    const required = all.filter(field => isNonNullType(field.type))
    const nesting = all.filter(field => /Where|Relation/.test(getNamedType(field.type).name))
    const plain = all.filter(field => !nesting.includes(field) && field.name !== 'not')
    const options = nesting.length > 0 && depth < 5 && random() < 0.6 ? nesting : plain
    const near = all.filter(field => field.name === 'maxMeters')
    const chosen =
      required.length > 0 ? new Set([...required, ...near]) : [pick(options) ?? []].flat()
    return `{${[...chosen].map(field => `${field.name}:${value(field.type, field.name, depth + 1)}`).join(' ')}}`
  }

  function selection(field: GraphQLField<unknown, unknown>, index: number, depth: number): string {
    const args = field.args
      .filter(({ name, type, defaultValue }) =>
        isNonNullType(type) && defaultValue === undefined
          ? true
          : random() < (name === 'where' ? 0.6 : name === 'cursor' ? 0.05 : 0.3),
      )
      .map(arg => `${arg.name}:${value(arg.type, arg.name, 0)}`)
    const type = getNamedType(field.type)
    const inner = isObjectType(type)
      ? fieldsOf(type, depth + 1)
      : isLeafType(type)
        ? ''
        : '{__typename}'
    return `f${index}:${field.name}${args.length > 0 ? `(${args.join(' ')})` : ''}${inner}`
  }

  function fieldsOf(type: GraphQLObjectType, depth: number): string {
    const all = Object.values(type.getFields())
    const leaves = all.filter(field => isLeafType(getNamedType(field.type)))
    const options = depth < 4 ? all : leaves
    if (options.length === 0) return '{__typename}'
    return `{${several([1, 3, 10], index => selection(pick(options), index, depth))}}`
  }

  // The benchmark's data are places, so half of the draws begin there.
  const roots = Object.values(schema.getQueryType()!.getFields())
  const filled = roots.filter(({ name }) => /^(places|datasets)/.test(name))
  return () => `{${several([1, 2, 3], index => selection(pick(pick([roots, filled])), index, 0))}}`
}
