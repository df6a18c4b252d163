import type { Box } from '../position.js'

const KILOMETERS_PER_DEGREE = 111.2

/** An area may cross the antimeridian. */
const widthOf = ({ west, east }: Box) => (east < west ? east - west + 360 : east - west)

export const middleOf = (area: Box): number[] => [
  ((area.west + widthOf(area) / 2 + 180) % 360) - 180,
  (area.south + area.north) / 2,
]

/** A rough measure, and zero inside the area. */
export function kilometersOutside(area: Box, [lon, lat]: number[]): number {
  const pastWest = (((lon - area.west) % 360) + 360) % 360
  const across = Math.max(0, Math.min(pastWest - widthOf(area), 360 - pastWest))
  const up = Math.max(0, area.south - lat, lat - area.north)
  return Math.hypot(across * Math.cos((lat * Math.PI) / 180), up) * KILOMETERS_PER_DEGREE
}
