// The one place that reads `context.__internal`: Keystone has no public account of its tables.
import type { KeystoneContext } from '@keystone-6/core/types'

export type FieldAddress = { listKey: string; fieldKey: string }

/** A field, and the request that is asking about it. */
export type FieldRequest = FieldAddress & { provider: string; context: KeystoneContext }

type InternalField = {
  dbField: { fields?: Record<string, { map?: string }> }
  access: { read: { order?: (args: object) => boolean | Promise<boolean> } }
}
type Internals = {
  sudo?: boolean
  lists: Record<string, { prisma: { mapping?: string }; fields: Record<string, InternalField> }>
}

const internalsOf = (context: KeystoneContext) => context.__internal as unknown as Internals
const quote = (name: string) => `"${name.replaceAll('"', '""')}"`

/** Quoted names for raw SQL. */
export function sqlNames({ context, listKey, fieldKey }: FieldRequest) {
  const list = internalsOf(context).lists[listKey]
  const columns = list.fields[fieldKey].dbField.fields!
  // Prisma applies the PostgreSQL adapter's `schema` option to its own SQL only.
  const schema: string | undefined = context.prisma._engineConfig?.adapter?.options?.schema
  return {
    table: [schema ?? [], list.prisma.mapping ?? listKey].flat().map(quote).join('.'),
    column: (name: string) => quote(columns[name].map ?? `${fieldKey}_${name}`),
  }
}

/** The keys of a list's point and geometry fields. None when there is no such list. */
export function spatialFieldsOf(context: KeystoneContext, listKey: string) {
  const fields = Object.entries(internalsOf(context).lists[listKey]?.fields ?? {})
  const having = (column: string) =>
    fields.filter(([, { dbField }]) => dbField.fields?.[column]).map(([key]) => key)
  return { points: having('strip'), geometries: having('digest') }
}

/** Applies the field's `access.read.order`, which Keystone checks for `orderBy` alone. */
export async function mayOrderBy({ context, listKey, fieldKey }: FieldRequest): Promise<boolean> {
  const { sudo, lists } = internalsOf(context)
  const { order } = lists[listKey].fields[fieldKey].access.read
  if (sudo || !order) return true
  const { session } = context
  const args = { context, session, listKey, fieldKey, operation: 'read', kind: 'order' }
  return (await order(args)) === true
}
