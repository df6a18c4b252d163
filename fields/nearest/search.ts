import type { BaseItem } from '@keystone-6/core/types'
import { writeStoredPoint, type LatLon } from '../../geo/position.js'
import type { FieldRequest } from '../stored-field.js'
import { closestInIndex } from './index-search.js'
import { closest, type Located, type Ranked } from './ranking.js'

export type LocatedItem = Located & { item: BaseItem }

export type NearestSearch = {
  to: LatLon
  count: number
  maxMeters: number
  /** The most items that `findItems` may be asked for. */
  pageSize: number
  /** A page of the items that match the caller's `where` and this one, under their access. */
  findItems(where: object, skip?: number): Promise<BaseItem[]>
  /** Leaves out the items whose position the caller may not read. */
  locate(items: BaseItem[]): Promise<LocatedItem[]>
}

// How far past the wanted number to follow the index before concluding that matches are rare.
const MOST_PASSED_OVER = 4000
const GROWTH = 8

/** The closest items that the caller may see, in order. */
export async function findNearest(
  request: FieldRequest,
  search: NearestSearch,
): Promise<Ranked<LocatedItem>[]> {
  const { count, pageSize, findItems, locate } = search
  const checkedIds = new Set<string>()
  const visible: LocatedItem[] = []
  for (let tried = count; tried <= count + MOST_PASSED_OVER; tried *= GROWTH) {
    const candidates = await closestInIndex(request, { ...search, count: tried })
    const ids = candidates.map(({ id }) => id).filter(id => !checkedIds.has(id))
    for (let start = 0; start < ids.length && visible.length < count; start += pageSize) {
      const page = ids.slice(start, start + pageSize)
      visible.push(...(await locate(await findItems({ id: { in: page } }))))
    }
    if (visible.length >= count || candidates.length < tried) return closest(visible, search)
    for (const id of ids) checkedIds.add(id)
  }
  return searchRings(request, search)
}

const LONGEST_DISTANCE = 20_004_000
const THINNEST_RING = 0.01

/**
 * For a `where` or access rule that few nearby items pass: asks the database for the matches in
 * ever thinner rings, until one fits in a page. All that lies inside `inner` has been read.
 */
async function searchRings(
  { fieldKey }: FieldRequest,
  search: NearestSearch,
): Promise<Ranked<LocatedItem>[]> {
  const { to, count, maxMeters, pageSize, findItems, locate } = search
  let best: Ranked<LocatedItem>[] = []

  /** Takes in a page, and tells whether it was the last. */
  async function readPage(filter: object, skip = 0): Promise<boolean> {
    const items = await findItems({ [fieldKey]: filter }, skip)
    const entries = [...best, ...(await locate(items))]
    best = closest([...new Map(entries.map(entry => [entry.id, entry])).values()], search)
    return items.length < pageSize
  }

  if (await readPage({})) return best
  const radius = () => best[count - 1]?.distanceMeters ?? Math.min(maxMeters, LONGEST_DISTANCE)
  let inner = 0
  let width = radius()
  for (;;) {
    const outer = Math.min(inner + width, radius())
    const ring = { near: { point: writeStoredPoint(to), minMeters: inner, maxMeters: outer } }
    let isWhole = await readPage(ring)
    for (let skip = pageSize; !isWhole && outer - inner < THINNEST_RING; skip += pageSize) {
      isWhole = await readPage(ring, skip)
    }
    if (isWhole && outer >= radius()) return best
    width = isWhole ? (outer - inner) * 2 : (outer - inner) / 4
    if (isWhole) inner = outer
  }
}
