import { boxContains } from '../geo/box.js'
import { InputError } from '../errors/input-error.js'
import { writeStoredPoint, type Box, type LatLon } from '../geo/position.js'

/** Throws when a field's `map.extent` does not hold the position. */
export function checkExtent(position: LatLon, extent: Box | undefined): void {
  if (!extent || boxContains(extent, position)) return
  const { south, west, north, east } = extent
  const swapped = { lat: position.lon, lon: position.lat }
  throw new InputError(
    `${writeStoredPoint(position)} is outside the allowed extent: latitudes ${south} to ${north}, longitudes ${west} to ${east}.` +
      (boxContains(extent, swapped) ? ' Are latitude and longitude swapped?' : ''),
  )
}
