// Krüger's series for the transverse Mercator projection, to the third order: good to a
// millimetre within a zone. proj4 gives the same, but would add 130 kB to every form.
import { type LatLon, wrapLongitude } from '../position.js'

export type GridPosition = { zone: number; isSouth: boolean; easting: number; northing: number }

/** The latitude bands from 80° S: 8° each, but for X, which reaches 84° N. */
export const BANDS = 'CDEFGHJKLMNPQRSTUVWX'

const FLATTENING = 1 / 298.257223563
const N = FLATTENING / (2 - FLATTENING)
const ECCENTRICITY = (2 * Math.sqrt(N)) / (1 + N)
const METERS_PER_RADIAN = ((0.9996 * 6378137) / (1 + N)) * (1 + N ** 2 / 4 + N ** 4 / 64)
const FALSE_EASTING = 500_000
const FALSE_NORTHING_SOUTH = 10_000_000
const RADIANS = Math.PI / 180

const TO_GRID = [
  N / 2 - (2 / 3) * N ** 2 + (5 / 16) * N ** 3,
  (13 / 48) * N ** 2 - (3 / 5) * N ** 3,
  (61 / 240) * N ** 3,
]
const FROM_GRID = [
  -(N / 2 - (2 / 3) * N ** 2 + (37 / 96) * N ** 3),
  -(N ** 2 / 48 + N ** 3 / 15),
  -(17 / 480) * N ** 3,
]
const FROM_CONFORMAL = [
  2 * N - (2 / 3) * N ** 2 - 2 * N ** 3,
  (7 / 3) * N ** 2 - (8 / 5) * N ** 3,
  (56 / 15) * N ** 3,
]

/** Gives `undefined` in the polar caps, which UTM leaves out. */
export function toGrid(point: LatLon): GridPosition | undefined {
  if (point.lat < -80 || point.lat > 84) return undefined
  const zone = zoneOf(point)
  const sine = Math.sin(point.lat * RADIANS)
  const tangent = Math.sinh(Math.atanh(sine) - ECCENTRICITY * Math.atanh(ECCENTRICITY * sine))
  const offset = (point.lon - centralMeridian(zone)) * RADIANS
  const { north, east } = applySeries(
    TO_GRID,
    Math.atan2(tangent, Math.cos(offset)),
    Math.atanh(Math.sin(offset) / Math.hypot(1, tangent)),
  )
  const isSouth = point.lat < 0
  return {
    zone,
    isSouth,
    easting: FALSE_EASTING + east * METERS_PER_RADIAN,
    northing: (isSouth ? FALSE_NORTHING_SOUTH : 0) + north * METERS_PER_RADIAN,
  }
}

export function fromGrid({ zone, isSouth, easting, northing }: GridPosition): LatLon {
  const { north, east } = applySeries(
    FROM_GRID,
    (northing - (isSouth ? FALSE_NORTHING_SOUTH : 0)) / METERS_PER_RADIAN,
    (easting - FALSE_EASTING) / METERS_PER_RADIAN,
  )
  const conformal = Math.asin(Math.sin(north) / Math.cosh(east))
  const lat = FROM_CONFORMAL.reduce(
    (sum, term, index) => sum + term * Math.sin(2 * (index + 1) * conformal),
    conformal,
  )
  const offset = Math.atan2(Math.sinh(east), Math.cos(north))
  return { lat: lat / RADIANS, lon: wrapLongitude(centralMeridian(zone) + offset / RADIANS) }
}

export const bandOf = (lat: number): string => BANDS[Math.min(Math.floor((lat + 80) / 8), 19)]

export const isSouthernBand = (band: string): boolean => band < 'N'

export function isInBand(lat: number, band: string, slackDegrees: number): boolean {
  const south = BANDS.indexOf(band) * 8 - 80
  return lat >= south - slackDegrees && lat <= south + (band === 'X' ? 12 : 8) + slackDegrees
}

function zoneOf({ lat, lon }: LatLon): number {
  const band = bandOf(lat)
  if (band === 'V' && lon >= 3 && lon < 12) return 32 // south-western Norway
  if (band === 'X' && lon >= 0 && lon < 42) return 31 + 2 * Math.floor((lon + 3) / 12) // Svalbard
  return Math.min(Math.floor((lon + 180) / 6) + 1, 60)
}

const centralMeridian = (zone: number): number => zone * 6 - 183

function applySeries(
  terms: number[],
  north: number,
  east: number,
): { north: number; east: number } {
  const sum = { north, east }
  for (const [index, term] of terms.entries()) {
    const multiple = 2 * (index + 1)
    sum.north += term * Math.sin(multiple * north) * Math.cosh(multiple * east)
    sum.east += term * Math.cos(multiple * north) * Math.sinh(multiple * east)
  }
  return sum
}
