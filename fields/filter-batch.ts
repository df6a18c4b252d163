import { setImmediate } from 'node:timers/promises'
import { InputError } from '../errors/input-error.js'
import { isPauseDue, pause } from '../work/pace.js'
import { isEmpty, type Condition } from './conditions.js'
import { packList } from './packed-list.js'
import type { FieldRequest } from './stored-field.js'

const MOST_FILTERS = 250
// The same filter on a relationship is resolved again for each item of a page.
const MOST_USES = 2000
const MOST_BOUND_VALUES = 32_766
const STOCK_SQLITE_BOUND_VALUES = 999
// About as many as Prisma compiles in a second.
const QUICK_BOUND_VALUES = 4000
// Left for the rest of the `where`, the access filter and paging.
const SPARE_BOUND_VALUES = 100

/** What a condition may take of the statement that it shares with the batch's others. */
export type Allowance = {
  boundValues: number
  /** Whether a list of any length takes one bound value. */
  packsLists: boolean
  /** The condition that a column holds one of these values. */
  oneOf(column: string, values: string[]): Condition
}

type Batch = {
  conditions: Map<string, Promise<Condition>>
  uses: number
  closed: Promise<Allowance>
  lastBuild: Promise<unknown>
  checked?: Promise<void>
}

const openBatches = new WeakMap<object, Batch>()

/**
 * Builds a spatial condition, once for all that a request asks for in the same turn of the event
 * loop: a count and its page, as a rule. Nothing is read until the batch has closed, so no caller
 * gets a condition that is older than its question.
 */
export async function batchFilter(
  request: FieldRequest,
  filter: object,
  build: (allowance: Allowance) => Condition | Promise<Condition>,
): Promise<Condition> {
  const batch = openBatches.get(request.context) ?? openBatch(request)
  const key = JSON.stringify([request.listKey, request.fieldKey, filter])
  batch.uses++
  if (!batch.conditions.has(key)) {
    // One after another, so that others get their turn between them.
    const inTurn = async (allowance: Allowance) => {
      if (isPauseDue()) await pause()
      return build(allowance)
    }
    const built = batch.lastBuild.then(() => batch.closed).then(inTurn)
    batch.lastBuild = built.catch(() => {})
    batch.conditions.set(key, built)
  }
  const condition = await batch.conditions.get(key)!
  await (batch.checked ??= checkBoundValues(request, batch))
  return condition
}

function openBatch(request: FieldRequest): Batch {
  const batch: Batch = {
    conditions: new Map(),
    uses: 0,
    lastBuild: Promise.resolve(),
    closed: setImmediate().then(close),
  }
  openBatches.set(request.context, batch)
  return batch

  async function close(): Promise<Allowance> {
    openBatches.delete(request.context)
    if (countFilters(request, batch) > MOST_FILTERS || batch.uses > MOST_USES) {
      throw new InputError(
        `The query has too many spatial filters. The limit is ${MOST_FILTERS} different ones, used ${MOST_USES} times in all. Split the query, or join areas into one MultiPolygon.`,
      )
    }
    const { unpacks, limit } = await describeAdapter(request)
    return {
      boundValues: unpacks ? QUICK_BOUND_VALUES / batch.uses : limit / batch.conditions.size,
      packsLists: unpacks,
      oneOf(column, values) {
        // Prisma can write an empty list as `IN (NULL)`, which is not false under NOT.
        if (values.length === 0) return isEmpty
        return { [column]: { in: unpacks ? [packList(values)] : values } }
      },
    }
  }
}

const filtersSeen = new WeakMap<object, Set<string>>()

/** Counts across the whole of an HTTP request. Any other context may live as long as the process. */
function countFilters({ context }: FieldRequest, batch: Batch): number {
  const seen = filtersSeen.get(context) ?? new Set()
  if (context.req) filtersSeen.set(context, seen)
  for (const key of batch.conditions.keys()) seen.add(key)
  return seen.size
}

async function checkBoundValues(request: FieldRequest, batch: Batch): Promise<void> {
  const results = await Promise.allSettled(batch.conditions.values())
  const conditions = results.flatMap(result => (result.status === 'fulfilled' ? result.value : []))
  const needed = countValues(conditions) + SPARE_BOUND_VALUES
  const { unpacks, limit } = await describeAdapter(request)
  if (needed <= limit) return
  const { provider } = request
  const remedy = unpacks
    ? 'Split the query.'
    : `Use ${provider}Adapter from 'keystone-atlas/${provider}' in place of Prisma's own.`
  throw new InputError(
    `The query needs more than the ${limit} bound values that the database adapter allows. ${remedy}`,
  )
}

function countValues(condition: unknown): number {
  if (typeof condition !== 'object' || condition === null) return 1
  return Object.values(condition).reduce((sum: number, inner) => sum + countValues(inner), 0)
}

const unpackingClients = new WeakMap<object, boolean>()

/** Tells this package's adapters from Prisma's own by trying a packed list. */
async function describeAdapter({ context: { prisma }, provider }: FieldRequest) {
  if (!unpackingClients.has(prisma)) {
    const sql = `SELECT 1 AS found WHERE 'a' IN (${provider === 'sqlite' ? '?' : '$1'})`
    const rows = await prisma.$queryRawUnsafe(sql, packList(['a']))
    unpackingClients.set(prisma, rows.length > 0)
  }
  const unpacks = unpackingClients.get(prisma)!
  const isStockSqlite = provider === 'sqlite' && !unpacks
  return { unpacks, limit: isStockSqlite ? STOCK_SQLITE_BOUND_VALUES : MOST_BOUND_VALUES }
}
