import { distanceMeters } from './geodesy.js'
import { InputError } from '../errors/input-error.js'
import type { LatLon } from './position.js'
import { subtractSpans } from './spans.js'
import {
  arcBetween,
  boxAround,
  greatestMeters,
  leastMeters,
  spansPossiblyWithin,
  spansSurelyWithin,
} from './sphere.js'
import type { Zone } from './zone.js'

export { boxAround }

/** Both limits are included. */
export type DistanceRange = { minMeters: number; maxMeters: number }

export function checkDistances(given: {
  minMeters?: number | null
  maxMeters?: number | null
}): DistanceRange {
  const range = { minMeters: given.minMeters ?? 0, maxMeters: given.maxMeters ?? Infinity }
  for (const [name, meters] of Object.entries(range)) {
    if (!(meters >= 0)) throw new InputError(`${name} is ${meters}. A distance cannot be negative.`)
  }
  if (range.minMeters > range.maxMeters) {
    throw new InputError(`minMeters, ${range.minMeters}, is above maxMeters, ${range.maxMeters}.`)
  }
  return range
}

/** A circle on the WGS 84 ellipsoid, or a ring when there is a least distance. */
export function circleZone(center: LatLon, { minMeters, maxMeters }: DistanceRange): Zone {
  return {
    bounds: boxAround(center, maxMeters),
    contains(position) {
      const arc = arcBetween(center, position)
      const least = leastMeters(arc)
      const greatest = greatestMeters(arc)
      if (least > maxMeters || greatest < minMeters) return false
      if (least >= minMeters && greatest <= maxMeters) return true
      const meters = distanceMeters(center, position)
      return minMeters <= meters && meters <= maxMeters
    },
    slice: (south, north) => ({
      sure: subtractSpans(
        spansSurelyWithin(center, maxMeters, south, north),
        minMeters > 0 ? spansPossiblyWithin(center, minMeters, south, north) : [],
      ),
      possible: subtractSpans(
        spansPossiblyWithin(center, maxMeters, south, north),
        spansSurelyWithin(center, minMeters, south, north),
      ),
    }),
  }
}
