// Keystone has no public account of its lists, nor Prisma of its connection. `check.ts` tests at
// start-up that what is read here is still there.
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import type { GraphQLInputType } from 'graphql'

export type Operation = 'create' | 'update' | 'delete'

/** Keystone types the arguments of each rule and hook apart, though they have the same names. */
type Rule<Answer = boolean> = (args: object) => Answer | Promise<Answer>

export type ColumnInternals = {
  kind: 'scalar' | 'enum'
  scalar?: string
  mode: 'required' | 'optional' | 'many'
  map?: string
  default?: { kind: string; value?: unknown }
  updatedAt?: boolean
}

export type RelationInternals = {
  kind: 'relation'
  mode: 'one' | 'many'
  list: string
  field: string
  foreignIdField?: { kind: 'none' | 'owned' | 'owned-unique'; map?: string }
}

type InputInternals = {
  arg?: { type: GraphQLInputType }
  resolve?(value: unknown, context: KeystoneContext): unknown
}

export type FieldInternals = {
  dbField:
    | ColumnInternals
    | RelationInternals
    | { kind: 'multi'; fields: Record<string, ColumnInternals> }
    | { kind: 'none' }
  access: { read: { item: Rule; order?: Rule }; create: Rule; update: Rule }
  hooks: Record<'resolveInput' | 'validate' | 'beforeOperation' | 'afterOperation', HookSet>
  input: { create?: InputInternals; update?: InputInternals }
  output: { extensions?: Record<string, unknown> }
  graphql: { isEnabled: Record<'read' | 'create' | 'update', boolean> }
  ui: { label: string }
  getAdminMeta?(): unknown
  __ksTelemetryFieldTypeName?: string
}

type HookSet = Record<Operation, Rule<unknown>>

export type ListInternals = {
  fields: Record<string, FieldInternals>
  access: Record<'operation' | 'item', Record<Operation, Rule>> & {
    operation: { query: Record<'many' | 'count', Rule> }
    filter: Record<'query' | 'update' | 'delete', Rule<boolean | object>>
  }
  graphql: {
    names: { outputTypeName: string; listQueryName: string }
    types: { findManyArgs: { take: { defaultValue?: number } } }
  }
  prisma: { mapping?: string }
  ui: { labelField: string; labels: { singular: string; plural: string; path: string } }
}

/** The same object for every context of one config. */
export const listsOf = (context: KeystoneContext): Record<string, ListInternals> =>
  context.__internal.lists as unknown as Record<string, ListInternals>

/** A list's GraphQL type is named after its key, unless `graphql.singular` says otherwise. */
export function listKeyOfType(context: KeystoneContext, typeName: string): string {
  const lists = listsOf(context)
  return Object.keys(lists).find(key => lists[key].graphql.names.outputTypeName === typeName)!
}

/** The most items that one query of the list may ask for. */
export const maxTakeOf = (context: KeystoneContext, listKey: string): number =>
  listsOf(context)[listKey].graphql.types.findManyArgs.take.defaultValue ?? Infinity

export const isSudo = (context: KeystoneContext): boolean => context.__internal.sudo

/** `text` for Keystone's `text()`, and so on. Undefined for a field type of someone else's. */
export const keystoneTypeOf = (field: FieldInternals): string | undefined =>
  /^@keystone-6\/(\w+)$/.exec(field.__ksTelemetryFieldTypeName ?? '')?.[1]

export const providerOf = ({ prisma }: KeystoneContext): 'sqlite' | 'postgresql' =>
  prisma._activeProvider === 'sqlite' ? 'sqlite' : 'postgresql'

export const isInTransaction = ({ prisma }: KeystoneContext): boolean =>
  prisma.$connect === undefined

export const quoteName = (name: string): string => `"${name.replaceAll('"', '""')}"`

/** A list's table, quoted for raw SQL. */
export function tableOf(context: KeystoneContext, listKey: string): string {
  // Prisma applies the PostgreSQL adapter's `schema` option to its own SQL only.
  const schema: string | undefined = context.prisma._engineConfig?.adapter?.options?.schema
  const table = listsOf(context)[listKey].prisma.mapping ?? listKey
  return [schema ?? [], table].flat().map(quoteName).join('.')
}

/** Applies a field's `access.read`, which `context.db` and `context.prisma` do not. */
export async function mayReadField(
  context: KeystoneContext,
  listKey: string,
  fieldKey: string,
  item: BaseItem,
): Promise<boolean> {
  if (isSudo(context)) return true
  const rule = listsOf(context)[listKey].fields[fieldKey].access.read.item
  const { session } = context
  const about = { context, session, listKey, fieldKey, item }
  return (await rule({ ...about, operation: 'read', kind: 'item' })) === true
}
