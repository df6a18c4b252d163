import { InputError } from '../../errors/input-error.js'
import type { LatLon } from '../position.js'
import { quote } from '../../errors/quote.js'

const WKT = /^(?:SRID=(\d+);\s*)?((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)(.*)$/is
const NUMBER = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?$/i

/** `POINT(lon lat)`, also with PostGIS's SRID prefix. Z and M are dropped. */
export function readWktPoint(text: string): LatLon | undefined {
  const match = WKT.exec(text)
  if (!match) return undefined
  const [, srid, kind, body] = match
  if (srid && srid !== '4326') {
    throw new InputError(
      `${quote(text)} is in EPSG:${srid}. Convert it to WGS 84 (EPSG:4326) first.`,
    )
  }
  if (kind.toUpperCase() !== 'POINT') {
    throw new InputError(`${quote(text)} is a ${kind.toUpperCase()}, not a single POINT.`)
  }
  const inside = /^(?:Z|M|ZM)?\s*\(([^()]*)\)$/i.exec(body.trim())?.[1] ?? ''
  const numbers = inside.replaceAll('−', '-').trim().split(/\s+/)
  if (numbers.length < 2 || numbers.length > 4 || !numbers.every(one => NUMBER.test(one))) {
    throw new InputError(
      `${quote(text)} needs a longitude and a latitude with a space between them, as in POINT(12.4853 41.8925).`,
    )
  }
  return fromLongitudeFirst(Number(numbers[0]), Number(numbers[1]), 'WKT')
}

/** The usual hint about swapping would show `lat;lon`, which is the order that was just refused. */
export function fromLongitudeFirst(lon: number, lat: number, notation: string): LatLon {
  if (Math.abs(lat) > 90 && Math.abs(lat) <= 180 && Math.abs(lon) <= 90) {
    throw new InputError(
      `Latitude ${lat} is beyond ±90. ${notation} puts longitude first, so the two may be swapped. Did you mean ${lon};${lat}?`,
    )
  }
  return { lat, lon }
}
