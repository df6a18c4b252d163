import type { KeystoneContext } from '@keystone-6/core/types'
import type { SqlResultSet } from '@prisma/driver-adapter-utils'
import { currentHints, currentWork, runAs, type RowSource } from '../../work/current.js'
import { isPauseDue, pause } from '../../work/pace.js'
import type { Work } from '../../work/work.js'
import { narrowFilter } from './wide-filters.js'

type Prisma = KeystoneContext['prisma']
type Row = Record<string, unknown>
type Arguments = { where?: Row; take?: number; orderBy?: Row | Row[] } & Row
type Call<Result> = { args: Arguments; query(args: Arguments): Promise<Result> }

/** Prisma turns about this many values into objects before others should have their turn. */
const VALUES_PER_SLICE = 40_000

/** Keeps Prisma's own share of a request's reads, before and after the database's, short. */
export function withPacedReads(prisma: Prisma): Prisma {
  const narrowed = (args: Arguments) =>
    args.where ? { ...args, where: narrowFilter(args.where) } : args
  const count = ({ args, query }: Call<unknown>) => query(currentWork() ? narrowed(args) : args)

  function findMany({ model, args, query }: Call<Row[]> & { model: string }): Promise<Row[]> {
    const work = currentWork()
    if (!work || args.distinct) return query(args)
    const { page } = currentHints()
    // Keystone always names a cursor, if only an undefined one. Other callers are left alone.
    const isPage = page?.listKey === model && 'cursor' in args && !args.select
    const select = isPage && Object.fromEntries(page.columns.map(column => [column, true]))
    const call = { args: { ...narrowed(args), ...(select && { select }) }, query }
    const orders = [args.orderBy ?? []].flat()
    const pagesInMemory = args.cursor && orders.some(order => !('id' in order))
    return work.timed(() => (pagesInMemory ? readIdsFirst : readInSlices)(work, call))
  }

  return prisma.$extends({
    query: { $allModels: { findMany, count, aggregate: count, groupBy: count } },
  })
}

/**
 * Prisma makes objects of all of a statement's rows in one go, which takes a second for 40,000. So
 * the statement runs once, and the same call is repeated, each time with the next slice as its
 * answer.
 */
async function readInSlices(work: Work, { args, query }: Call<Row[]>): Promise<Row[]> {
  let result: SqlResultSet | undefined
  const slices: Row[][] = []
  for (;;) {
    let isFirstStatement = true
    const nextSlice: RowSource = async read => {
      // Any further statements fetch the slice's related rows.
      if (!isFirstStatement) return read()
      isFirstStatement = false
      result ??= await read()
      const length = Math.ceil(VALUES_PER_SLICE / result.columnNames.length)
      return { ...result, rows: result.rows.splice(0, length) }
    }
    slices.push(await runAs(work, async () => await query(args), { rowSource: nextSlice }))
    if (!result?.rows.length) break
    if (isPauseDue()) await pause()
  }
  // For a negative `take`, Prisma reads backward and turns each answer round.
  return ((args.take ?? 0) < 0 ? slices.reverse() : slices).flat()
}

/** With a cursor in an order that may have ties, Prisma reads every row after it, however many. */
async function readIdsFirst(work: Work, { args, query }: Call<Row[]>): Promise<Row[]> {
  const { select, include, omit } = args
  if (include || omit || (select && !(select as Row).id)) return query(args)
  const ids = (await query({ ...args, select: { id: true } })).map(({ id }) => id)
  const where = { AND: [args.where ?? {}, narrowFilter({ id: { in: ids } })] }
  const rows = await readInSlices(work, { args: { where, select }, query })
  const byId = new Map(rows.map(row => [row.id, row]))
  return ids.map(id => byId.get(id)).filter(row => row !== undefined)
}
