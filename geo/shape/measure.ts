import type { Position } from 'geojson'
import { metersPerDegree, zoneAreaPerDegree } from '../ellipsoid.js'
import { linesOf, polygonsOf, type Shape } from './shape.js'

/** The length of a line, or the perimeter of an area with its holes, on the WGS 84 ellipsoid. */
export function lengthMeters(shape: Shape): number {
  let meters = 0
  for (const line of linesOf(shape)) {
    meters += integrateAlong(line, (lat, latChange, lonChange) => {
      const { north, east } = metersPerDegree(lat)
      return Math.hypot(north * latChange, east * lonChange)
    })
  }
  return meters
}

/** The area on the WGS 84 ellipsoid, less the holes. Rings may wind either way. */
export function areaSquareMeters(shape: Shape): number {
  let area = 0
  for (const rings of polygonsOf(shape)) {
    for (const [index, ring] of rings.entries()) {
      const enclosed = integrateAlong(
        ring,
        (lat, _, lonChange) => zoneAreaPerDegree(lat) * lonChange,
      )
      area += index === 0 ? Math.abs(enclosed) : -Math.abs(enclosed)
    }
  }
  return area
}

const GAUSS_OFFSET = 0.5 / Math.sqrt(3)

/**
 * Two-point Gauss quadrature in steps of up to a degree of latitude. Edges are not geodesics, so
 * the usual vertex-to-vertex formulas would measure a different shape.
 */
function integrateAlong(
  line: Position[],
  rate: (lat: number, latChange: number, lonChange: number) => number,
): number {
  let total = 0
  for (let index = 1; index < line.length; index++) {
    const [fromLon, fromLat] = line[index - 1]
    const [toLon, toLat] = line[index]
    const steps = Math.max(1, Math.ceil(Math.abs(toLat - fromLat)))
    const latChange = (toLat - fromLat) / steps
    const lonChange = (toLon - fromLon) / steps
    for (let step = 0; step < steps; step++) {
      for (const offset of [0.5 - GAUSS_OFFSET, 0.5 + GAUSS_OFFSET]) {
        total += rate(fromLat + (step + offset) * latChange, latChange, lonChange) / 2
      }
    }
  }
  return total
}
