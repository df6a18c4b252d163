import { type LatLon, wrapLongitude } from '../position.js'
import { checkPoint, looksProjected } from './range.js'

const RADIUS_METERS = 6378137
const DEGREES_PER_RADIAN = 180 / Math.PI

/** Half the side of the square world of EPSG:3857. */
const EDGE_METERS = Math.PI * RADIUS_METERS

/** Reads EPSG:3857 metres. A click on a repeated copy of the world has an `x` beyond the edge. */
export function fromWebMercator(x: number, y: number): LatLon {
  return {
    lat: Math.atan(Math.sinh(y / RADIUS_METERS)) * DEGREES_PER_RADIAN,
    lon: wrapLongitude((x / RADIUS_METERS) * DEGREES_PER_RADIAN),
  }
}

/**
 * Reads the `"x;y"` that some map fields save while calling it latitude and longitude. Gives
 * `undefined` for anything else, and for numbers small enough to be mistyped degrees.
 */
export function readMercatorPair(text: string): LatLon | undefined {
  const match = /^(-?[\d.]+(?:e[-+]?\d+)?)\s*;\s*(-?[\d.]+(?:e[-+]?\d+)?)$/i.exec(text.trim())
  if (!match) return undefined
  const [x, y] = [Number(match[1]), Number(match[2])]
  const isOnMap = Math.abs(y) <= EDGE_METERS + 1 && Math.abs(x) <= 9 * EDGE_METERS
  if (!isOnMap || !(looksProjected(x) || looksProjected(y))) return undefined
  return checkPoint(fromWebMercator(x, y))
}
