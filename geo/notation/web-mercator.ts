import { type LatLon, wrapLongitude } from '../position.js'

const RADIUS_METERS = 6378137
const DEGREES_PER_RADIAN = 180 / Math.PI

/** Half the side of the square world of EPSG:3857. */
export const MERCATOR_EDGE_METERS = Math.PI * RADIUS_METERS

/** Reads EPSG:3857 metres. A click on a repeated copy of the world has an `x` beyond the edge. */
export function fromWebMercator(x: number, y: number): LatLon {
  return {
    lat: Math.atan(Math.sinh(y / RADIUS_METERS)) * DEGREES_PER_RADIAN,
    lon: wrapLongitude((x / RADIUS_METERS) * DEGREES_PER_RADIAN),
  }
}
