import type { Position } from 'geojson'
import { metersPerDegree, RADIANS_PER_DEGREE } from '../ellipsoid.js'
import { course } from '../geodesy.js'
import type { LatLon } from '../position.js'
import { arcBetween, arcToBox, greatestMeters, leastMeters } from '../sphere.js'
import { boundsOfEdge, pointAlong, type Edge } from './edges.js'

// Along so short a piece, the distance to any point has a single low.
const LONGEST_PIECE_DEGREES = 1
const MOST_STEPS = 30
const TOLERANCE_METERS = 1e-4

const toLatLon = ([lon, lat]: Position): LatLon => ({ lat, lon })

/** Whether any of the edges comes within a distance of a position, on the WGS 84 ellipsoid. */
export function edgesComeWithin(edges: Edge[], position: LatLon, meters: number): boolean {
  const isClose = (end: Position) => greatestMeters(arcBetween(position, toLatLon(end))) <= meters
  if (edges.some(edge => isClose(edge[0]))) return true

  function comesWithin(edge: Edge): boolean {
    const box = boundsOfEdge(edge)
    if (leastMeters(arcToBox(position, box)) > meters) return false
    if (Math.max(box.north - box.south, box.east - box.west) <= LONGEST_PIECE_DEGREES) {
      return distanceToPiece(edge, position) <= meters
    }
    const middle = pointAlong(edge, 0.5)
    return comesWithin([edge[0], middle]) || comesWithin([middle, edge[1]])
  }
  return edges.some(comesWithin)
}

/** Finds the foot of the perpendicular by false position: the slope there is zero. */
function distanceToPiece(edge: Edge, position: LatLon): number {
  const [from, to] = edge

  function measure(share: number) {
    const here = toLatLon(pointAlong(edge, share))
    const { distanceMeters, bearing } = course(here, position)
    const scale = metersPerDegree(here.lat)
    const north = (to[1] - from[1]) * scale.north
    const east = (to[0] - from[0]) * scale.east
    const angle = bearing * RADIANS_PER_DEGREE
    // Half the slope of the squared distance, which is close to a straight line in `share`.
    const slope = -distanceMeters * (north * Math.cos(angle) + east * Math.sin(angle))
    return { share, distanceMeters, slope }
  }

  let low = measure(0)
  let high = measure(1)
  let least = Math.min(low.distanceMeters, high.distanceMeters)
  for (let step = 0; step < MOST_STEPS && low.slope < 0 && high.slope > 0; step++) {
    const next = measure(
      low.share + ((high.share - low.share) * low.slope) / (low.slope - high.slope),
    )
    const gain = least - next.distanceMeters
    least = Math.min(least, next.distanceMeters)
    if (Math.abs(gain) < TOLERANCE_METERS && step > 0) break
    if (next.slope < 0) low = next
    else high = next
  }
  return least
}
