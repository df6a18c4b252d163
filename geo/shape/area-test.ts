import type { Position } from 'geojson'
import { orient2d } from 'robust-predicates'
import { edgesAlong } from './edges.js'
import { toUnits } from './topology.js'

/** Bounds the index, in which an edge is listed once for each band that it crosses. */
const ENTRIES_PER_EDGE = 8

/**
 * An indexed, exact test of whether a position lies in the polygons or on their border. It counts
 * the edges due east of the position, among those in its band of latitude.
 */
export function areaTest(polygons: Position[][][]): (position: Position) => boolean {
  const edges = polygons.flat().flatMap(edgesAlong)
  if (edges.length === 0) return () => false

  // Four numbers for each edge, which runs northward: x and y of its start, then of its end.
  const ends = new Float64Array(edges.length * 4)
  let [south, north, totalHeight] = [Infinity, -Infinity, 0]
  edges.forEach(([from, to], index) => {
    const [low, high] = from[1] <= to[1] ? [from, to] : [to, from]
    const units = [low[0], low[1], high[0], high[1]].map(toUnits)
    ends.set(units, index * 4)
    south = Math.min(south, units[1])
    north = Math.max(north, units[3])
    totalHeight += units[3] - units[1]
  })

  const bandHeight = Math.max(totalHeight / ENTRIES_PER_EDGE, north - south, 1) / edges.length
  const bandOf = (y: number) => Math.floor((y - south) / bandHeight)
  const bands = Array.from({ length: bandOf(north) + 1 }, (): number[] => [])
  for (let at = 0; at < ends.length; at += 4) {
    const last = bandOf(ends[at + 3])
    for (let band = bandOf(ends[at + 1]); band <= last; band++) bands[band].push(at)
  }

  return ([lon, lat]) => {
    const x = toUnits(lon)
    const y = toUnits(lat)
    if (y < south || y > north) return false
    let isInside = false
    for (const at of bands[bandOf(y)]) {
      const fromX = ends[at]
      const fromY = ends[at + 1]
      const toX = ends[at + 2]
      const toY = ends[at + 3]
      if (y < fromY || y > toY || (x > fromX && x > toX)) continue
      // Negative when the position is west of the edge.
      const side = x < fromX && x < toX ? -1 : orient2d(fromX, fromY, toX, toY, x, y)
      if (side === 0) return true
      // An edge's northern end is left to the next edge, so that a vertex counts once.
      if (side < 0 && y < toY) isInside = !isInside
    }
    return isInside
  }
}
