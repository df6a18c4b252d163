import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import {
  defaultFieldResolver,
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isSpecifiedScalarType,
  OperationTypeNode,
  type GraphQLField,
  type GraphQLFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql'
import { LimitError } from '../../errors/limit-error.js'
import { pageColumns, type PageColumns } from '../../keystone/page-columns.js'
import { foreignKeyOf } from '../../keystone/plain-fields.js'
import { currentWork, runAs } from '../../work/current.js'
import { limits, written } from '../../work/limits.js'
import { sizeOf } from '../../work/size.js'
import { RequestCost } from './request-cost.js'
import { countFields, selectedFields } from './selected-fields.js'

type Source = BaseItem | undefined
type Arguments = { take?: number | null; where?: unknown }
type Field = GraphQLField<Source, KeystoneContext, Arguments>
type Resolver = GraphQLFieldResolver<Source, KeystoneContext, Arguments>
type Metered = (cost: RequestCost, ...call: Parameters<Resolver>) => unknown

/**
 * Meters every field of the schema. Cost is counted as it arises: an estimate from the query alone
 * would refuse ordinary nested queries, whose inner lists are nearly always short.
 */
export function withCostLimits(schema: GraphQLSchema): GraphQLSchema {
  const columnsOf = pageColumns(schema)
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue
    for (const field of Object.values(type.getFields()) as Field[]) {
      const resolve: Resolver = field.resolve ?? defaultFieldResolver
      const isLookup =
        type !== schema.getMutationType() &&
        field.args.some(({ name }) => name === 'take' || name === 'where')
      const read = isLookup ? lookingUp(field, resolve, columnsOf) : reading(field, resolve)
      const weigh = weighing(field)

      field.resolve = (source, args, context, info) => {
        const cost = info.rootValue
        // A resolver that calls another passes on its own `info`, and expects a plain answer.
        const isOwnCall = info.fieldName === field.name && info.parentType.name === type.name
        if (!(cost instanceof RequestCost && isOwnCall)) {
          const work = isLookup && currentWork()
          if (!work) return resolve(source, args, context, info)
          checkFilterSize(args.where)
          // Without the hints of a field whose access rule may be asking.
          return runAs(work, () => resolve(source, args, context, info))
        }
        const value = read(cost, source, args, context, info)
        return isThenable(value)
          ? value.then(settled => weigh(cost, settled, info))
          : weigh(cost, value, info)
      }
    }
  }
  return schema
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'

/** Between the fields of a mutation, the same question can have another answer. */
const isQuery = (info: GraphQLResolveInfo) => info.operation.operation === OperationTypeNode.QUERY

/** For a field that goes to the database for a list, a count or an item. */
function lookingUp(field: Field, resolve: Resolver, columnsOf: PageColumns): Metered {
  // Keystone's own maxTake would cut a list without `take` short, and say nothing.
  const isUnbounded = field.args.some(arg => arg.name === 'take' && arg.defaultValue === undefined)

  return async (cost, source, args, context, info) => {
    if (Math.abs(args.take ?? 0) > limits.pageSize) throw pageTooLarge(field.name)
    const lookUp = () =>
      cost.lookUp(() => {
        checkFilterSize(args.where)
        // One item more than is allowed is enough to refuse.
        const take = Math.min(args.take ?? limits.pageSize + 1, Math.max(cost.itemsLeft, 0) + 1)
        const names = selectedFields(info).map(node => node.name.value)
        const page = columnsOf(context, resolve, getNamedType(field.type).name, names)
        const paged = isUnbounded ? { ...args, take } : args
        return runAs(cost.work, () => resolve(source, paged, context, info), { page })
      })
    const found = await (source && isQuery(info)
      ? cost.once(info.fieldNodes, source, lookUp)
      : lookUp())
    if (!Array.isArray(found)) return found
    cost.countItems(found.length)
    if (found.length > limits.pageSize) throw pageTooLarge(field.name)
    return found
  }
}

function reading(field: Field, resolve: Resolver): Metered {
  const type = getNamedType(field.type)
  // JSON may hold a shape of 100,000 vertices, which is parsed for each alias.
  if (type.name === 'JSON') return (cost, ...call) => cost.inPace(() => resolve(...call))
  if (isSpecifiedScalarType(type) || field.args.length > 0) return (_, ...call) => resolve(...call)

  let foreignKey: string | null | undefined
  return (cost, source, args, context, info) => {
    if (foreignKey === undefined)
      foreignKey = foreignKeyOf(context, info.parentType.name, field.name)
    if (!foreignKey || !isQuery(info)) return resolve(source, args, context, info)
    return cost.once(field, source?.[foreignKey], async () => {
      const item = await resolve(source, args, context, info)
      cost.hold(sizeOf(item))
      return item
    })
  }
}

/** Counts what a value adds to the answer, and what its fields will add, before they are read. */
function weighing(field: Field) {
  const type = getNullableType(field.type)
  const isLeaf = isLeafType(getNamedType(type))
  const mayHoldNull = isListType(type) && !isNonNullType(type.ofType)

  return (cost: RequestCost, value: unknown, info: GraphQLResolveInfo): unknown => {
    if (value === null || value === undefined) return value
    if (isLeaf) {
      cost.hold(2 * sizeOf(value)) // as text, and as the bytes that are sent
      return value
    }
    const fields = countFields(info)
    if (isListType(type) && Array.isArray(value)) return cost.spread(value, fields, mayHoldNull)
    cost.holdFields(fields)
    return value
  }
}

/** Keystone resolves a filter's parts without a pause. A shape's coordinates are not parts. */
function checkFilterSize(where: unknown): void {
  let parts = 0
  function count(value: unknown): void {
    if (typeof value !== 'object' || value === null) return
    if (!Array.isArray(value) && ++parts > limits.filterParts) {
      throw new LimitError(
        `The filter has more than ${written(limits.filterParts)} parts. List values with "in", or split it into several queries.`,
      )
    }
    for (const member of Object.values(value)) count(member)
  }
  count(where)
}

const pageTooLarge = (fieldName: string) =>
  new LimitError(
    `${fieldName} returns at most ${written(limits.pageSize)} items at a time. Page through it with take and skip, or use an export.`,
  )
