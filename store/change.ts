import type { KeystoneContext } from '@keystone-6/core/types'
import { coerceInputValue } from 'graphql'
import { listsOf, type Operation } from '../keystone/internals.js'
import type { RecordField, Row, TrackedType } from '../records/record-type.js'
import { changedFields, valueOf } from '../records/rows.js'

/** A creation has no `before`, and a deletion no `after`. What `after` leaves undefined stays. */
export type Change = { type: TrackedType; before?: Row; after?: Row }

export const operationOf = ({ before, after }: Change): Operation =>
  !before ? 'create' : after ? 'update' : 'delete'

/** The `inputData` of the mutation that would make this change, for access rules and hooks. */
export function inputOf(
  context: KeystoneContext,
  { type, before, after }: Change,
): Row | undefined {
  if (!after) return undefined
  // An empty list is a value too, which keeps a new record from getting the default.
  const fields = before
    ? changedFields(type, before, after)
    : type.fields.filter(({ column }) => (after[column] ?? null) !== null)
  return Object.fromEntries(
    fields.map(field => [
      field.key,
      inputValue(context, type, field, after[field.column], !before),
    ]),
  )
}

export function inputValue(
  context: KeystoneContext,
  type: TrackedType,
  field: RecordField,
  stored: unknown,
  isNew = false,
): unknown {
  const value = valueOf(field, stored)
  if (field.relation?.isMany)
    return { [isNew ? 'connect' : 'set']: ((value ?? []) as string[]).map(id => ({ id })) }
  if (field.relation) return value === null ? { disconnect: true } : { connect: { id: value } }
  // Hooks expect a time as a Date and a decimal as a Decimal, as GraphQL parses them.
  if (!['timestamp', 'decimal', 'bigInt'].includes(field.kind)) return value
  const { arg } = listsOf(context)[type.listKey].fields[field.key].input.update!
  return coerceInputValue(value, arg!.type)
}
