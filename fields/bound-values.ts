import { InputError } from '../geo/input-error.js'
import type { Condition } from './conditions.js'
import type { FieldRequest } from './stored-field.js'

/** What Prisma's own adapters allow in one statement, and the adapter of ours that allows more. */
const stockLimits: Record<string, { values: number; remedy: string }> = {
  sqlite: { values: 999, remedy: "sqliteAdapter from 'keystone-atlas/sqlite'" },
  postgresql: { values: 32_766, remedy: "postgresqlAdapter from 'keystone-atlas/postgresql'" },
}

// Left for the rest of the `where`, the access filter and paging.
const SPARE_VALUES = 100

type Conditions = Map<string, Promise<Condition>>

const totals = new WeakMap<Conditions, Promise<number>>()
const liftedLimits = new WeakMap<object, Promise<boolean>>()

/** Refuses, naming the remedy, conditions that together outgrow a stock Prisma adapter. */
export async function checkBoundValues(request: FieldRequest, batch: Conditions): Promise<void> {
  if (!totals.has(batch)) totals.set(batch, countAllValues(batch))
  const total = await totals.get(batch)!
  const { values, remedy } = stockLimits[request.provider]
  if (total + SPARE_VALUES <= values) return
  const { prisma } = request.context
  if (!liftedLimits.has(prisma)) liftedLimits.set(prisma, acceptsValues(request, values + 1))
  if (await liftedLimits.get(prisma)) return
  throw new InputError(
    `The query needs about ${total + SPARE_VALUES} bound values, and Prisma's adapter allows ${values}. Use ${remedy}, which has no such limit.`,
  )
}

async function countAllValues(batch: Conditions): Promise<number> {
  const results = await Promise.allSettled(batch.values())
  return countValues(results.flatMap(result => (result.status === 'fulfilled' ? result.value : [])))
}

function countValues(condition: unknown): number {
  if (typeof condition !== 'object' || condition === null) return 1
  return Object.values(condition).reduce((sum: number, inner) => sum + countValues(inner), 0)
}

/** Prisma keeps its limit to itself, so this tries a query that it cannot split. */
async function acceptsValues({ context, listKey, fieldKey }: FieldRequest, count: number) {
  const where = { [`${fieldKey}_text`]: { notIn: Array.from({ length: count }, (_, n) => `${n}`) } }
  try {
    await context.prisma[listKey].findMany({ where, take: 0 })
    return true
  } catch (error) {
    if ((error as { code?: string }).code === 'P2029') return false
    liftedLimits.delete(context.prisma)
    throw error
  }
}
