import type { KeystoneContext } from '@keystone-6/core/types'
import { columnsOf } from '../keystone/columns.js'
import { isSudo, listsOf, quoteName, tableOf } from '../keystone/internals.js'
import { declaredValueType } from './value-type.js'

export type FieldAddress = { listKey: string; fieldKey: string }

/** A field, and the request that is asking about it. */
export type FieldRequest = FieldAddress & { provider: string; context: KeystoneContext }

/** Quoted names for raw SQL. */
export function sqlNames({ context, listKey, fieldKey }: FieldRequest) {
  const columns = columnsOf(context, listKey)
  return {
    table: tableOf(context, listKey),
    column: (name: string) => quoteName(columns.get(`${fieldKey}_${name}`)!.sqlName),
  }
}

/** The keys of a list's point and geometry fields. None when there is no such list. */
export function spatialFieldsOf(context: KeystoneContext, listKey: string) {
  const fields = Object.entries(listsOf(context)[listKey]?.fields ?? {})
  const ofKind = (kind: string) =>
    fields.filter(([, field]) => declaredValueType(field)?.kind === kind).map(([key]) => key)
  return { points: ofKind('point'), geometries: ofKind('geometry') }
}

/** Applies the field's `access.read.order`, which Keystone checks for `orderBy` alone. */
export async function mayOrderBy({ context, listKey, fieldKey }: FieldRequest): Promise<boolean> {
  const { order } = listsOf(context)[listKey].fields[fieldKey].access.read
  if (isSudo(context) || !order) return true
  const { session } = context
  const args = { context, session, listKey, fieldKey, operation: 'read', kind: 'order' }
  return (await order(args)) === true
}
