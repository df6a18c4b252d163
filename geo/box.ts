import { InputError } from '../errors/input-error.js'
import type { Box, LatLon } from './position.js'

export function checkBox({ south, west, north, east }: Box): Box {
  for (const [side, degrees] of Object.entries({ south, west, north, east })) {
    const limit = side === 'south' || side === 'north' ? 90 : 180
    if (!(Math.abs(degrees) <= limit)) {
      const advice = limit === 180 ? ' To cross the antimeridian, make west greater than east.' : ''
      throw new InputError(`The box's ${side} side, ${degrees}, is beyond ±${limit}.${advice}`)
    }
  }
  if (south > north) {
    throw new InputError(`The box's south side, ${south}, is above its north side, ${north}.`)
  }
  return { south, west, north, east }
}

/**
 * The same ground as boxes with `west <= east`. Longitudes 180 and -180 are one meridian, so a
 * box that ends on either gains a part of no width on the other.
 */
export function splitBox(box: Box): Box[] {
  const { west, east } = box
  if (west === -180 && east === 180) return [box]
  if (west > east) {
    return [
      { ...box, west: -180 },
      { ...box, east: 180 },
    ]
  }
  if (east === 180) return [{ ...box, west: -180, east: -180 }, box]
  if (west === -180) return [box, { ...box, west: 180, east: 180 }]
  return [box]
}

/** Borders count as inside. */
export function boxContains(box: Box, { lat, lon }: LatLon): boolean {
  if (lat < box.south || lat > box.north) return false
  return splitBox(box).some(({ west, east }) => west <= lon && lon <= east)
}
