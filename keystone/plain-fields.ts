import { allowAll } from '@keystone-6/core/access'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import { isObjectType, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql'
import { listNamed, markAsKeystones } from './page-columns.js'

type Resolver = GraphQLFieldResolver<BaseItem, KeystoneContext>
type FieldSource = { value: unknown; item: BaseItem }

/** The field's own description, if every caller may read it and it sets no cache hint. */
function openField(context: KeystoneContext, typeName: string, fieldKey: string) {
  const field = listNamed(context, typeName)?.fields[fieldKey]
  return field?.access.read.item === allowAll && !field.graphql.cacheHint ? field : undefined
}

/**
 * Keystone answers every field of every item through several promises, to await its access rule.
 * For a long list that is most of the time and memory. A field that has no rule and lies in the
 * item's own row is answered at once here. Apply this before anything else wraps a resolver.
 */
export function withPlainFields(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || !schema.getType(`${type.name}WhereUniqueInput`)) continue
    for (const field of Object.values(type.getFields())) {
      const { resolve: keystones } = field
      if (!keystones) continue
      // Only a context knows the lists.
      let resolve: Resolver | undefined
      field.resolve = (item, args, context, info) => {
        resolve ??= plainResolver(context, type.name, field.name) ?? keystones
        return resolve(item, args, context, info)
      }
      markAsKeystones(field.resolve)
    }
  }
  for (const { args, resolve } of Object.values(schema.getQueryType()!.getFields())) {
    if (resolve && args.some(({ name }) => name === 'cursor')) markAsKeystones(resolve)
  }
  return schema
}

function plainResolver(context: KeystoneContext, typeName: string, fieldKey: string) {
  const field = openField(context, typeName, fieldKey)
  if (!field?.output || field.dbField.kind === 'relation') return undefined
  const { dbField } = field
  const columns =
    dbField.kind === 'multi' && Object.keys(dbField.fields).map(key => [key, `${fieldKey}_${key}`])

  function valueOf(item: BaseItem): unknown {
    if (!columns) return item[fieldKey]
    const value: Record<string, unknown> = {}
    for (const [key, column] of columns) value[key] = item[column]
    return value
  }
  const { resolve } = field.output as { resolve?: GraphQLFieldResolver<FieldSource, unknown> }
  const answer: Resolver = (item, ...rest) => resolve!({ value: valueOf(item), item }, ...rest)
  return resolve ? answer : valueOf
}

/** The column that alone decides a to-one relationship's answer for a caller, if there is one. */
export function foreignKeyOf(
  context: KeystoneContext,
  typeName: string,
  fieldKey: string,
): string | null {
  const dbField = openField(context, typeName, fieldKey)?.dbField
  const ownsKey =
    dbField?.kind === 'relation' && dbField.mode === 'one' && dbField.foreignIdField.kind !== 'none'
  return ownsKey ? `${fieldKey}Id` : null
}
