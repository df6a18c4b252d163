// List cells load this file on every admin page, so it must not import the parsers.
import { type LatLon, roundDegrees, writeDegrees } from '../position.js'

/** `41.8925° N, 12.4853° E` */
export function formatReadable(point: LatLon): string {
  return withHemispheres(point, degrees => `${writeDegrees(degrees)}°`)
}

/** `41°53′33″ N, 12°29′07.08″ E`, to a thousandth of a second (3 cm). */
export function formatDms(point: LatLon): string {
  return withHemispheres(point, degrees => {
    // Rounding once, before the split, is what keeps 59.9999″ from showing as 60″.
    const thousandths = Math.round(degrees * 3_600_000)
    const minutes = Math.floor(thousandths / 60_000) % 60
    const seconds = (thousandths % 60_000) / 1000
    return `${Math.floor(thousandths / 3_600_000)}°${padded(minutes)}′${padded(seconds)}″`
  })
}

function withHemispheres({ lat, lon }: LatLon, write: (degrees: number) => string): string {
  const northSouth = roundDegrees(lat) < 0 ? 'S' : 'N'
  const eastWest = roundDegrees(lon) < 0 ? 'W' : 'E'
  return `${write(Math.abs(lat))} ${northSouth}, ${write(Math.abs(lon))} ${eastWest}`
}

const padded = (value: number): string => `${value < 10 ? '0' : ''}${value}`
