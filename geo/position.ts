/** A position in WGS 84 degrees. */
export type LatLon = { lat: number; lon: number }

/** A range of WGS 84 degrees. `west > east` means that it crosses the antimeridian. */
export type Box = { south: number; west: number; north: number; east: number }

/** Writes the stored form, `"lat;lon"`. */
export function writeStoredPoint({ lat, lon }: LatLon): string {
  return `${writeDegrees(lat)};${writeDegrees(lon)}`
}

/** Reads text known to be in the stored form. What people type goes through `parsePoint`. */
export function readStoredPoint(text: string): LatLon {
  const middle = text.indexOf(';')
  return { lat: Number(text.slice(0, middle)), lon: Number(text.slice(middle + 1)) }
}

/** At most 7 decimals (about 1 cm), with no trailing zeros, exponent or `-0`. */
export function writeDegrees(degrees: number): string {
  const text = degrees.toFixed(7).replace(/\.?0+$/, '')
  return text === '-0' ? '0' : text
}

/** The number that `writeDegrees` writes. */
export function roundDegrees(degrees: number): number {
  return Number(degrees.toFixed(7)) + 0 // adding zero turns -0 into 0
}

/** Brings a longitude from any copy of the world into ±180. */
export function wrapLongitude(lon: number): number {
  return Math.abs(lon) <= 180 ? lon : ((((lon + 180) % 360) + 360) % 360) - 180
}
