import { splitBox } from '../../geo/box.js'
import type { Box } from '../../geo/position.js'
import type { ShapeTest } from '../../geo/shape/shape-tests.js'
import { forEachPaced } from '../../work/pace.js'
import { prefixColumns, type Condition } from '../conditions.js'
import type { Allowance } from '../filter-batch.js'
import type { FieldRequest } from '../stored-field.js'

type Row = Record<string, string>

// Bounds the memory that shapes take, and stays below the stock SQLite adapter's bound values.
const SHAPES_PER_READ = 200

/** The shapes whose bounding boxes meet a box. */
export function boundsMeet(box: Box): Condition {
  return {
    south: { lte: box.north },
    north: { gte: box.south },
    OR: splitBox(box).map(({ west, east }) => ({ west: { lte: east }, east: { gte: west } })),
  }
}

/**
 * The shapes that pass a test, listed by digest. Candidates come from the index, across all
 * items, and a shape is read only when its bounds leave the answer open.
 */
export async function shapePasses(
  request: FieldRequest,
  test: ShapeTest,
  allowance: Allowance,
): Promise<Condition> {
  const { context, listKey, fieldKey } = request
  const table = context.prisma[listKey]
  const column = (name: string) => `${fieldKey}_${name}`
  const sides = ['south', 'west', 'north', 'east'].map(column)
  const digest = column('digest')
  const text = column('text')

  const candidates: Row[] = await table.findMany({
    where: prefixColumns(fieldKey, boundsMeet(test.bounds)),
    select: Object.fromEntries(['id', digest, ...sides].map(name => [name, true])),
  })
  const hits = new Set<string>()
  const openIds = new Map<string, unknown>()
  await forEachPaced(candidates, candidate => {
    const [south, west, north, east] = sides.map(side => Number(candidate[side]))
    const verdict = test.judgeBounds({ south, west, north, east })
    if (verdict === undefined) openIds.set(candidate[digest], candidate.id)
    else if (verdict) hits.add(candidate[digest])
  })

  const ids = [...openIds.values()]
  for (let start = 0; start < ids.length; start += SHAPES_PER_READ) {
    const rows: Row[] = await table.findMany({
      where: { id: { in: ids.slice(start, start + SHAPES_PER_READ) } },
      select: { [digest]: true, [text]: true },
    })
    await forEachPaced(rows, row => {
      if (row[text] && test.judge(JSON.parse(row[text]))) hits.add(row[digest])
    })
  }
  return { AND: [boundsMeet(test.bounds), allowance.oneOf('digest', [...hits])] }
}
