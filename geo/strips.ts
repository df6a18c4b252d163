import type { Box } from './position.js'

// The point index sorts by latitude strip, then by longitude, so that a box is one short run of
// the index in each strip. Strip numbers are stored: another height would need a reindex.
const STRIPS_PER_DEGREE = 2

export const stripOf = (lat: number): number => Math.floor(lat * STRIPS_PER_DEGREE) + 0

/** Every strip that a range of latitudes touches, from south to north. */
export function stripsOf({ south, north }: Pick<Box, 'south' | 'north'>): number[] {
  const first = stripOf(south)
  return Array.from({ length: stripOf(north) - first + 1 }, (_, index) => first + index)
}

export function latitudesOf(strip: number): Pick<Box, 'south' | 'north'> {
  return { south: strip / STRIPS_PER_DEGREE, north: Math.min((strip + 1) / STRIPS_PER_DEGREE, 90) }
}
