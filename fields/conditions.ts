import { GraphQLError } from 'graphql'
import { InputError } from '../errors/input-error.js'

/** A Prisma `where` on one field's columns, which go by their short names: `lat`, `text`. */
export type Condition = {
  AND?: Condition[]
  OR?: Condition[]
  NOT?: Condition[]
  [column: string]: unknown
}

type Filter = { readonly [operator: string]: unknown }

type Operators<Given extends Filter> = {
  [Name in Exclude<keyof Given, 'not'>]-?: (
    value: NonNullable<Given[Name]>,
  ) => Condition | Promise<Condition>
}

export const isEmpty: Condition = { text: { equals: null } }
// With this in it, Prisma never splits a statement into parts, which would garble counts and pages.
const hasValue: Condition = { text: { not: null } }

/**
 * Turns a field's GraphQL filter into a condition. It handles `equals: null` and `not` itself.
 * No condition is ever SQL's NULL, so `not` and `NOT` match exactly the items that it does not.
 */
export async function resolveFilter<Given extends Filter>(
  filter: Given | null,
  operators: Operators<Given>,
): Promise<Condition> {
  if (filter === null) return isEmpty
  const given = Object.entries(filter).filter(([, value]) => value !== undefined)
  const conditions = given.map(async ([name, value]): Promise<Condition> => {
    if (name === 'not') return { NOT: [await resolveFilter(value as Given | null, operators)] }
    if (name === 'equals' && value === null) return isEmpty
    return withUserErrors(name, async () => {
      if (value === null) throw new InputError('It cannot be null. Leave it out instead.')
      const operator = operators[name as keyof Operators<Given>]
      return { AND: [hasValue, await operator(value as never)] }
    })
  })
  return { AND: await Promise.all(conditions) }
}

/** Reports an `InputError` the way Keystone reports bad input, naming the argument at fault. */
export async function withUserErrors<Result>(
  argument: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    throw new GraphQLError(`Input error: ${argument}: ${error.message}`, {
      extensions: { code: 'KS_USER_INPUT_ERROR' },
    })
  }
}

type Prefixed<Key extends string, Columns> = {
  [Name in keyof Columns & string as `${Key}_${Name}`]: Columns[Name]
}

/** Gives columns, or a condition on them, the names that Prisma knows: `location_lat`. */
export function prefixColumns<Key extends string, Columns extends Condition>(
  fieldKey: Key,
  columns: Columns,
): Prefixed<Key, Columns> {
  const entries = Object.entries(columns).map(([name, value]) =>
    name === 'AND' || name === 'OR' || name === 'NOT'
      ? [name, (value as Condition[]).map(inner => prefixColumns(fieldKey, inner))]
      : [`${fieldKey}_${name}`, value],
  )
  return Object.fromEntries(entries)
}
