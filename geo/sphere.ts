// Quick bounds on distances. They decide the clear cases, and geodesy.ts decides the rest.
import { GREATEST_RADIUS, LEAST_RADIUS, RADIANS_PER_DEGREE } from './ellipsoid.js'
import { wrapLongitude, type Box, type LatLon } from './position.js'
import { wrapSides, wrapSpan, type Span } from './spans.js'

// Outweighs rounding, which the haversine formula magnifies to decimetres at the antipode.
const SLACK_METERS = 0.05
const SLACK_RATIO = 1e-7

const sin = (degrees: number) => Math.sin(degrees * RADIANS_PER_DEGREE)
const cos = (degrees: number) => Math.cos(degrees * RADIANS_PER_DEGREE)
const haversine = (degrees: number) => sin(degrees / 2) ** 2
const archaversine = (value: number) =>
  (2 * Math.asin(Math.sqrt(Math.min(value, 1)))) / RADIANS_PER_DEGREE

const LEAST_DEGREE = LEAST_RADIUS * RADIANS_PER_DEGREE * (1 - SLACK_RATIO)
const GREATEST_DEGREE = GREATEST_RADIUS * RADIANS_PER_DEGREE * (1 + SLACK_RATIO)

/** The least and the greatest distance that an arc of so many degrees can be. */
export const leastMeters = (arc: number): number => Math.max(0, arc * LEAST_DEGREE - SLACK_METERS)
export const greatestMeters = (arc: number): number => arc * GREATEST_DEGREE + SLACK_METERS

const greatestArc = (meters: number) => (meters + SLACK_METERS) / LEAST_DEGREE
const leastArc = (meters: number) => (meters - SLACK_METERS) / GREATEST_DEGREE

/** Degrees of great circle between two positions. */
export function arcBetween(a: LatLon, b: LatLon): number {
  return archaversine(haversine(a.lat - b.lat) + cos(a.lat) * cos(b.lat) * haversine(a.lon - b.lon))
}

/** Degrees of great circle to the closest point of a box with `west <= east`. */
export function arcToBox(from: LatLon, { south, west, north, east }: Box): number {
  if (west <= from.lon && from.lon <= east) return Math.max(south - from.lat, from.lat - north, 0)
  const gapTo = (side: number) => Math.abs(wrapLongitude(side - from.lon))
  const lon = gapTo(west) < gapTo(east) ? west : east
  const foot = Math.atan2(sin(from.lat), cos(from.lat) * cos(lon - from.lon)) / RADIANS_PER_DEGREE
  if (south < foot && foot < north) return arcBetween(from, { lat: foot, lon })
  return Math.min(arcBetween(from, { lat: south, lon }), arcBetween(from, { lat: north, lon }))
}

/** A box that holds every point within a distance of a box with `west <= east`. */
export function growBox({ south, west, north, east }: Box, meters: number): Box {
  const arc = greatestArc(meters)
  const highest = Math.max(-south, north)
  const reach = highest + arc >= 90 ? 180 : Math.asin(sin(arc) / cos(highest)) / RADIANS_PER_DEGREE
  return {
    south: Math.max(south - arc, -90),
    north: Math.min(north + arc, 90),
    ...wrapSides(west - reach, east + reach),
  }
}

export function boxAround({ lat, lon }: LatLon, meters: number): Box {
  return growBox({ south: lat, west: lon, north: lat, east: lon }, meters)
}

/** The longitudes at which some point between two latitudes may be within the distance. */
export function spansPossiblyWithin(center: LatLon, meters: number, south: number, north: number) {
  return spansAround(center, Math.max(...halfWidths(center, greatestArc(meters), south, north)))
}

/** The longitudes at which every point between two latitudes is within the distance. */
export function spansSurelyWithin(center: LatLon, meters: number, south: number, north: number) {
  return spansAround(center, Math.min(...halfWidths(center, leastArc(meters), south, north)))
}

function spansAround({ lon }: LatLon, halfWidth: number): Span[] {
  if (halfWidth >= 180) return [{ west: -180, east: 180 }]
  return halfWidth < 0 ? [] : wrapSpan(lon - halfWidth, lon + halfWidth)
}

/** A circle's half-width, or -1 beyond it, at each latitude where that can be least or greatest. */
function halfWidths(center: LatLon, arc: number, south: number, north: number): number[] {
  if (arc <= 0) return [-1]
  if (arc >= 180) return [180]
  const turning = Math.asin(sin(center.lat) / cos(arc)) / RADIANS_PER_DEGREE
  const latitudes = south < turning && turning < north ? [south, turning, north] : [south, north]
  return latitudes.map(lat => {
    const spare = haversine(arc) - haversine(lat - center.lat)
    if (spare < 0) return -1
    const share = spare / (cos(lat) * cos(center.lat))
    return share >= 1 ? 180 : archaversine(share)
  })
}
