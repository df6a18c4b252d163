import { g } from '@keystone-6/core'
import type { BaseItem, KeystoneContext } from '@keystone-6/core/types'
import {
  getNamedType,
  GraphQLError,
  isInputObjectType,
  isObjectType,
  type GraphQLField,
  type GraphQLInputObjectType,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
} from 'graphql'
import { checkDistances } from '../../geo/circle.js'
import { course } from '../../geo/geodesy.js'
import { InputError } from '../../errors/input-error.js'
import { parsePoint } from '../../geo/notation/index.js'
import { readStoredPoint } from '../../geo/position.js'
import { withUserErrors } from '../conditions.js'
import { mayOrderBy, type FieldRequest } from '../stored-field.js'
import { findNearest } from './search.js'

type Field = GraphQLField<unknown, KeystoneContext>

/** A list's query for many items, and the point fields by which it can be filtered. */
type Searchable = { query: Field; type: GraphQLObjectType; whereName: string; points: Field[] }

type Arguments = {
  to: string
  where: object
  take: number
  skip: number
  maxMeters?: number | null
  field?: string | null
}

// Each item up to the end of the page is fetched, to apply its access rules.
const DEEPEST_RANK = 50_000
// Below the stock SQLite adapter's bound values, since a page may be asked for by ids.
const PAGE_SIZE = 500

/**
 * Adds `<list>Nearest` for every list that has a point field:
 * `graphql: { extendGraphqlSchema: withNearest }`.
 */
export function withNearest(schema: GraphQLSchema): GraphQLSchema {
  return g.extend(base => {
    const queries = findSearchableLists(schema).map(list => {
      const { name } = list.type
      const result = g.object<{ distanceMeters: number; bearing: number; item: BaseItem }>()({
        name: `${name}Nearest`,
        fields: {
          distanceMeters: g.field({ type: g.nonNull(g.Float) }),
          bearing: g.field({
            type: g.nonNull(g.Float),
            description: 'From `to` toward the item, in degrees clockwise from north.',
          }),
          item: g.field({ type: g.nonNull(base.object(name)) }),
        },
      })
      const pointField = g.enum({
        name: `${name}PointField`,
        values: g.enumValues(list.points.map(point => point.name)),
      })
      const query = g.field({
        type: g.list(g.nonNull(result)),
        description: 'Items in order of their distance on the WGS 84 ellipsoid, nearest first.',
        args: {
          to: g.arg({ type: g.nonNull(g.String), description: '"lat;lon" or any other notation.' }),
          where: g.arg({ type: g.nonNull(base.inputObject(list.whereName)), defaultValue: {} }),
          take: g.arg({ type: g.nonNull(g.Int), defaultValue: Math.min(10, maxTakeOf(list)) }),
          skip: g.arg({ type: g.nonNull(g.Int), defaultValue: 0 }),
          maxMeters: g.arg({ type: g.Float }),
          field: g.arg({ type: pointField, description: "Default: the list's first point field." }),
        },
        resolve: (_, args, context, info) =>
          withUserErrors(info.fieldName, () => resolveNearest(list, args, context, info)),
      })
      return [`${list.query.name}Nearest`, query]
    })
    return { query: Object.fromEntries(queries) }
  })(schema)
}

function findSearchableLists(schema: GraphQLSchema): Searchable[] {
  return Object.values(schema.getQueryType()!.getFields()).flatMap(query => {
    const type = getNamedType(query.type)
    const where = getNamedType(query.args.find(arg => arg.name === 'where')?.type)
    const isListQuery = query.args.some(arg => arg.name === 'cursor')
    if (!isListQuery || !isObjectType(type) || !isInputObjectType(where)) return []
    const points = Object.values(type.getFields()).filter(field => isFilterablePoint(field, where))
    return points.length > 0 ? { query, type, whereName: where.name, points } : []
  })
}

const isFilterablePoint = (field: Field, where: GraphQLInputObjectType) =>
  field.extensions.pointField !== undefined && field.name in where.getFields()

/** Keystone makes a list's `graphql.maxTake` the default of `take`. */
const maxTakeOf = ({ query }: Searchable) =>
  (query.args.find(arg => arg.name === 'take')?.defaultValue as number | undefined) ?? Infinity

async function resolveNearest(
  list: Searchable,
  args: Arguments,
  context: KeystoneContext,
  info: GraphQLResolveInfo,
) {
  const point = list.points.find(({ name }) => name === args.field) ?? list.points[0]
  const request = { ...(point.extensions.pointField as Omit<FieldRequest, 'context'>), context }
  const to = parsePoint(args.to)
  const { maxMeters } = checkDistances(args)
  checkPage(args, maxTakeOf(list))
  if (!(await mayOrderBy(request))) {
    throw new GraphQLError(`Access denied: You cannot order ${list.type.name} by "${point.name}"`, {
      extensions: { code: 'KS_ACCESS_DENIED' },
    })
  }

  // Items and positions come from Keystone's own resolvers, so every access rule applies.
  const pageSize = Math.min(PAGE_SIZE, maxTakeOf(list))
  const isLocated = { [point.name]: { not: { equals: null } } }
  const findItems = async (where: object, skip = 0) => {
    const page = { where: { AND: [args.where, isLocated, where] }, take: pageSize, skip }
    const items = list.query.resolve!(null, { ...page, orderBy: [{ id: 'asc' }] }, context, info)
    return items as Promise<BaseItem[]>
  }
  const locate = async (items: BaseItem[]) => {
    const texts = await Promise.all(items.map(item => point.resolve!(item, {}, context, info)))
    return items.flatMap((item, index) => {
      const text = texts[index] as string | null
      return text ? { item, id: item.id.toString(), position: readStoredPoint(text) } : []
    })
  }

  const search = { to, maxMeters, count: args.skip + args.take, pageSize, findItems, locate }
  const found = args.take > 0 ? await findNearest(request, search) : []
  // A refusal must not depend on whether there is anything to find.
  if (found.length === 0) await findItems({ id: { in: [] } })
  return found.slice(args.skip).map(({ item, position }) => ({ item, ...course(to, position) }))
}

function checkPage({ take, skip }: Arguments, maxTake: number): void {
  if (take < 0 || skip < 0) throw new InputError('take and skip cannot be negative.')
  if (take > maxTake) throw new InputError(`take is ${take}. This list allows ${maxTake}.`)
  if (skip + take > DEEPEST_RANK) {
    throw new InputError(
      `skip and take reach item ${skip + take}, and the limit is ${DEEPEST_RANK}. To go farther, set minMeters in a near filter.`,
    )
  }
}
