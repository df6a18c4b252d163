import { roundDegrees, type Box, type LatLon } from './position.js'
import { subtractSpans, type Span } from './spans.js'

/** A part of the earth that can be searched: a circle, an area, the ground along a road. */
export type Zone = {
  bounds: Box
  /** Exact. Borders count as inside. */
  contains(position: LatLon): boolean
  /**
   * Between two latitudes: the longitudes that are wholly in the zone, and those that may touch
   * it. Both lists are united.
   */
  slice(south: number, north: number): { sure: Span[]; possible: Span[] }
}

export type Band = { south: number; north: number; spans: Span[] }

export type Cover = {
  /** Wholly inside the zone, from south to north. */
  core: Band[]
  /** The rest of the zone lies in these boxes, whose points each need the exact test. */
  rim: Box[]
}

const STEP = 1e-7
// A coastline cuts a band into many spans. Only the widest are worth a place in the SQL.
const MOST_SPANS_PER_BAND = 6

/** Cuts a zone into bands of latitude, which leave a far thinner rim than as many square cells. */
export function coverZone(zone: Zone, bandCount: number): Cover {
  const { bounds } = zone
  const first = Math.max(bounds.south - STEP, -90)
  const height = (Math.min(bounds.north + STEP, 90) - first) / bandCount
  const cover: Cover = { core: [], rim: [] }
  for (let index = 0; index < bandCount; index++) {
    const south = roundDegrees(first + index * height)
    const north = roundDegrees(first + (index + 1) * height)
    const { sure, possible } = zone.slice(south, north)
    const spans = widest(sure.map(shrink).filter(({ west, east }) => west < east))
    if (spans.length > 0) cover.core.push({ south, north, spans })
    for (const span of subtractSpans(possible, spans)) cover.rim.push({ south, north, ...span })
  }
  return cover
}

/** Moves a span's ends inward to short decimals, which reach the database unchanged. */
function shrink({ west, east }: Span): Span {
  return { west: roundDegrees(west + STEP), east: roundDegrees(east - STEP) }
}

function widest(spans: Span[]): Span[] {
  return spans
    .sort((a, b) => b.east - b.west - (a.east - a.west))
    .slice(0, MOST_SPANS_PER_BAND)
    .sort((a, b) => a.west - b.west)
}
