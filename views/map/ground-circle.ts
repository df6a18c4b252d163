import type { Position } from 'geojson'
import Polygon from 'ol/geom/Polygon.js'
import { destination, distanceMeters } from '../../geo/geodesy.js'
import { type LatLon, wrapLongitude } from '../../geo/position.js'
import { project } from './projection.js'

const sides = 120
const farthestMeters = 20_000_000

/** The ground within a distance of a point. On the map it is an egg, or a cap around a pole. */
export function groundCircle(center: LatLon, radiusMeters: number): Polygon {
  const radius = Math.min(radiusMeters, farthestMeters)
  const rim: Position[] = []
  for (let side = 0; side <= sides; side++) {
    const { lat, lon } = destination(center, (360 * side) / sides, radius)
    const previousLon = rim.at(-1)?.[0] ?? center.lon
    rim.push([previousLon + wrapLongitude(lon - previousLon), lat])
  }

  const poles = [-90, 90].filter(lat => distanceMeters(center, { lat, lon: 0 }) < radius)
  return new Polygon(enclose(rim, poles).map(ring => ring.map(project)))
}

function enclose(rim: Position[], poles: number[]): Position[][] {
  const [first, last] = [rim[0], rim[sides]]
  if (poles.length === 0) return [rim]
  if (poles.length === 1) return [[...rim, [last[0], poles[0]], [first[0], poles[0]], first]]
  // With both poles inside, the rim is a hole around the antipode.
  const [west, east] = [first[0] - 180, first[0] + 180]
  // prettier-ignore
  return [[[west, -90], [east, -90], [east, 90], [west, 90], [west, -90]], rim]
}
