import { splitBox } from '../../geo/box.js'
import { readStoredPoint, type Box, type LatLon } from '../../geo/position.js'
import { stripsOf } from '../../geo/strips.js'
import { coverZone, type Band, type Zone } from '../../geo/zone.js'
import { forEachPaced } from '../../work/pace.js'
import type { Condition } from '../conditions.js'
import type { Allowance } from '../filter-batch.js'
import type { FieldRequest } from '../stored-field.js'
import { pointColumns } from './columns.js'
import { countPoints, readPoints } from './index-reader.js'

// Named strips are sought one by one. A range is scanned, but takes only two bound values.
const MOST_NAMED_STRIPS = 60
// How many listed positions cost as much as one band: in time when the list is packed, since Prisma
// is slow to compile a comparison, and in bound values when it is not.
const BAND_PRICE = { packed: 250, unpacked: 8 }
const FEWEST_BANDS = 3
const BOUND_VALUES_PER_BAND = 16
const BANDS_PER_GROUP = 4

export function pointAt(position: LatLon): Condition {
  const { strip, lon, lat } = pointColumns(position)
  return { strip: { equals: strip }, lon: { equals: lon }, lat: { equals: lat } }
}

/** The points in a box. The strips add no rule: they let the database use the index. */
export function pointInBox(box: Box): Condition {
  const strips = stripsOf(box)
  return {
    strip:
      strips.length > MOST_NAMED_STRIPS ? { gte: strips[0], lte: strips.at(-1) } : { in: strips },
    lat: { gte: box.south, lte: box.north },
    OR: splitBox(box).map(({ west, east }) => ({ lon: { gte: west, lte: east } })),
  }
}

/**
 * The points in a zone, exactly. Prisma can only compare columns with constants, so the condition
 * reads: in a band that lies wholly inside, or one of these positions, which were tested here.
 * A point that is saved meanwhile can be missed, as if saved a moment later, but none is wrongly
 * matched.
 */
export async function pointInZone(
  request: FieldRequest,
  zone: Zone,
  allowance: Allowance,
): Promise<Condition> {
  const bounds = splitBox(zone.bounds)
  const bandCount = chooseBandCount(await countPoints(request, bounds), allowance)
  const { core, rim } = bandCount > 0 ? coverZone(zone, bandCount) : { core: [], rim: bounds }
  const hits = new Set<string>()
  await forEachPaced(await readPoints(request, rim), text => {
    if (zone.contains(readStoredPoint(text))) hits.add(text)
  })
  return {
    AND: [pointInBox(zone.bounds), { OR: [...inBands(core), allowance.oneOf('text', [...hits])] }],
  }
}

/** Twice the bands halve the rim, so the two costs balance at a square root. */
function chooseBandCount(candidates: number, { packsLists, boundValues }: Allowance): number {
  const best = Math.sqrt(candidates / BAND_PRICE[packsLists ? 'packed' : 'unpacked'])
  const count = Math.round(Math.min(best, boundValues / BOUND_VALUES_PER_BAND))
  return count < FEWEST_BANDS ? 0 : count
}

/** Alternatives nested as a search tree, so that a row is compared with a few bands, not all. */
function inBands(bands: Band[]): Condition[] {
  if (bands.length <= BANDS_PER_GROUP) {
    return bands.map(({ south, north, spans }) =>
      betweenLatitudes(
        south,
        north,
        spans.map(({ west, east }) => ({ lon: { gte: west, lte: east } })),
      ),
    )
  }
  const size = Math.max(Math.ceil(bands.length / BANDS_PER_GROUP), BANDS_PER_GROUP)
  return Array.from({ length: Math.ceil(bands.length / size) }, (_, index) => {
    const group = bands.slice(index * size, (index + 1) * size)
    return betweenLatitudes(group[0].south, group.at(-1)!.north, inBands(group))
  })
}

/** SQLite tests conditions in the order written, and Prisma keeps only the order of a list. */
function betweenLatitudes(south: number, north: number, alternatives: Condition[]): Condition {
  return { AND: [{ lat: { lte: north } }, { lat: { gte: south } }, { OR: alternatives }] }
}
