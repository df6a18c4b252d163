// Keystone reads whole rows, which for a long list costs several times what its answer does. Any
// resolver or rule may look at any column, though, so columns are left out only when none can.
import { allowAll } from '@keystone-6/core/access'
import type { KeystoneContext } from '@keystone-6/core/types'
import { isObjectType, type GraphQLSchema } from 'graphql'

type List = KeystoneContext['__internal']['lists'][string]

/** Resolvers that nobody has replaced, or wrapped in code that might look at the rows. */
const keystones = new WeakSet<object>()

export const markAsKeystones = (resolve: object): void => void keystones.add(resolve)

/** Declares that a wrapper looks neither at its item nor at the rows that it returns. */
export function passesRowsOn(wrapper: object, wrapped: object): void {
  if (keystones.has(wrapped)) keystones.add(wrapper)
}

export const listNamed = (context: KeystoneContext, typeName: string): List | undefined =>
  Object.values(context.__internal.lists).find(
    list => list.graphql.names.outputTypeName === typeName,
  )

/** The columns behind some fields of a list query's items. Undefined if any other might be read. */
export type PageColumns = (
  context: KeystoneContext,
  listResolver: object,
  typeName: string,
  fieldNames: string[],
) => { listKey: string; columns: string[] } | undefined

/** Call it once the schema is complete. */
export function pageColumns(schema: GraphQLSchema): PageColumns {
  const untouched = new Set<string>()
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const { name, resolve } of Object.values(type.getFields())) {
      if (resolve && keystones.has(resolve)) untouched.add(`${type.name}.${name}`)
    }
  }

  return (context, listResolver, typeName, fieldNames) => {
    const list = keystones.has(listResolver) && listNamed(context, typeName)
    if (!list || list.cacheHint) return undefined
    const columns = new Set(['id'])
    for (const name of fieldNames) {
      if (name === '__typename') continue
      const own = untouched.has(`${typeName}.${name}`) && columnsBehind(list, name)
      if (!own) return undefined
      for (const column of own) columns.add(column)
    }
    return { listKey: list.listKey, columns: [...columns] }
  }
}

/** A function that begins `({ value })` or `({ value, item: { id } })` is never given the rest. */
const takesOnlyValue =
  /^(async )?\w*\(\{\s*value(:\s*\{[\w\s,]*\})?\s*(,\s*item:\s*\{\s*id\s*\}\s*)?\}/

function columnsBehind(list: List, fieldKey: string): string[] | undefined {
  const field = list.fields[fieldKey]
  if (!field?.output || field.access.read.item !== allowAll) return undefined
  const { dbField, output } = field
  if (output.resolve && !takesOnlyValue.test(String(output.resolve))) return undefined
  if (dbField.kind === 'none') return []
  if (dbField.kind === 'multi') return Object.keys(dbField.fields).map(key => `${fieldKey}_${key}`)
  if (dbField.kind !== 'relation') return [fieldKey]
  return dbField.mode === 'one' && dbField.foreignIdField.kind !== 'none' ? [`${fieldKey}Id`] : []
}
