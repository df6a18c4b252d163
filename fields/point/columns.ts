import { roundDegrees, writeStoredPoint, type LatLon } from '../../geo/position.js'
import { stripOf } from '../../geo/strips.js'

export type PointColumns = {
  text: string | null
  lat: number | null
  lon: number | null
  strip: number | null
}

/** What a point field stores for a valid position. For code that writes through Prisma. */
export function pointColumns(position: LatLon | null): PointColumns {
  if (position === null) return { text: null, lat: null, lon: null, strip: null }
  const lat = roundDegrees(position.lat)
  const lon = roundDegrees(position.lon)
  return { text: writeStoredPoint({ lat, lon }), lat, lon, strip: stripOf(lat) }
}
