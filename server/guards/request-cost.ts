import { setImmediate as letOthersRun } from 'node:timers/promises'
import { GraphQLError, type GraphQLField, type GraphQLSchema, isObjectType } from 'graphql'
import { limits, written } from './limits.js'

/**
 * What one HTTP request has cost so far. It is the root value of such a request, so queries that
 * the server makes itself, as for an export, have none and are not limited.
 */
export class RequestCost {
  #refusal: GraphQLError | undefined
  #items = 0
  #lookups = 0
  #lanes: Promise<unknown>[] = Array.from({ length: 3 }, () => Promise.resolve())

  /** GraphQL starts all sibling fields at once. A few at a time lets the limits stop the rest. */
  lookUp(read: () => unknown): Promise<unknown> {
    const turn = this.#lookups++
    if (turn >= limits.lookupsPerRequest) this.#refuse()
    const lane = turn % this.#lanes.length
    const result = this.#lanes[lane].then(async () => {
      // SQLite answers synchronously, so a long run of lookups would keep other callers waiting.
      if (turn >= this.#lanes.length && !this.#refusal) await letOthersRun()
      if (this.#refusal) throw this.#refusal
      const found = await read()
      if (Array.isArray(found)) this.#items += found.length
      if (this.#items > limits.itemsPerRequest) this.#refuse()
      return found
    })
    this.#lanes[lane] = result.catch(() => {})
    return result
  }

  #refuse(): never {
    throw (this.#refusal ??= limitError(
      `The query costs too much: one request may read ${written(limits.itemsPerRequest)} items in ${written(limits.lookupsPerRequest)} lookups. Ask for smaller pages or fewer nested lists.`,
    ))
  }
}

/**
 * Meters every field that goes to the database. Cost is counted as it arises: an estimate from the
 * query alone would refuse ordinary nested queries, whose inner lists are nearly always short.
 */
export function withCostLimits(schema: GraphQLSchema): GraphQLSchema {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type === schema.getMutationType()) continue
    for (const field of Object.values(type.getFields())) {
      if (field.args.some(({ name }) => name === 'take' || name === 'where')) meter(field)
    }
  }
  return schema
}

function meter(field: GraphQLField<unknown, unknown>): void {
  const { resolve } = field
  if (!resolve) return
  // Keystone's own maxTake would cut a list without `take` short, and say nothing.
  const isUnbounded = field.args.some(arg => arg.name === 'take' && arg.defaultValue === undefined)

  field.resolve = async (source, args: { take?: number | null }, context, info) => {
    const cost = info.rootValue
    if (!(cost instanceof RequestCost)) return resolve(source, args, context, info)
    if (Math.abs(args.take ?? 0) > limits.pageSize) throw pageTooLarge(field.name)

    const paged = isUnbounded ? { ...args, take: args.take ?? limits.pageSize + 1 } : args
    const found = await cost.lookUp(() => resolve(source, paged, context, info))
    if (Array.isArray(found) && found.length > limits.pageSize) throw pageTooLarge(field.name)
    return found
  }
}

const limitError = (message: string) =>
  new GraphQLError(message, { extensions: { code: 'KS_LIMITS_EXCEEDED' } })

const pageTooLarge = (fieldName: string) =>
  limitError(
    `${fieldName} returns at most ${written(limits.pageSize)} items at a time. Page through it with take and skip, or use an export.`,
  )
