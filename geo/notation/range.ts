import { InputError } from '../../errors/input-error.js'
import { type LatLon, roundDegrees, wrapLongitude, writeStoredPoint } from '../position.js'

/** No way of counting degrees comes near this, and nearly every grid coordinate exceeds it. */
const LEAST_PROJECTED_METERS = 1000

export const looksProjected = (value: number): boolean => Math.abs(value) >= LEAST_PROJECTED_METERS

/** Rounds a position to the stored precision, or says why it is not on the globe. */
export function checkPoint(point: LatLon): LatLon {
  for (const [name, value] of [
    ['Latitude', point.lat] as const,
    ['Longitude', point.lon] as const,
  ]) {
    if (!Number.isFinite(value)) throw new InputError(`${name} ${value} is not a finite number.`)
  }
  const lat = roundDegrees(point.lat)
  const lon = roundDegrees(point.lon)
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon }
  const fault = Math.abs(lat) > 90 ? describeExcess(lat, 'lat') : describeExcess(lon, 'lon')
  throw new InputError(`${fault}${suggestRemedy({ lat, lon })}`)
}

export function describeExcess(degrees: number, axis: 'lat' | 'lon'): string {
  return axis === 'lat'
    ? `Latitude ${degrees} is beyond ±90.`
    : `Longitude ${degrees} is beyond ±180.`
}

function suggestRemedy({ lat, lon }: LatLon): string {
  if (looksProjected(lat) || looksProjected(lon)) {
    return (
      ' These numbers look like projected metres, not degrees.' +
      ' Convert them to WGS 84, or put the UTM zone first, as in 33N 291383 4640821.'
    )
  }
  if (Math.abs(lon) <= 90 && Math.abs(lat) <= 180) {
    const swapped = writeStoredPoint({ lat: lon, lon: lat })
    return ` Latitude and longitude may be swapped. Did you mean ${swapped}?`
  }
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 360) {
    return ` Did you mean ${writeStoredPoint({ lat, lon: wrapLongitude(lon) })}?`
  }
  return ''
}
