import geographiclib from 'geographiclib-geodesic'
import type { LatLon } from './position.js'

const { WGS84, DISTANCE, AZIMUTH } = geographiclib.Geodesic

export type Course = {
  distanceMeters: number
  /** The direction in which to set out, in degrees clockwise from north: 0 up to 360. */
  bearing: number
}

/** The length of the shortest path on the WGS 84 ellipsoid. */
export function distanceMeters(from: LatLon, to: LatLon): number {
  return WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, DISTANCE).s12!
}

/** The length and first direction of the shortest path. A path of no length heads north. */
export function course(from: LatLon, to: LatLon): Course {
  const { s12, azi1 } = WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, DISTANCE | AZIMUTH)
  return { distanceMeters: s12!, bearing: s12 === 0 ? 0 : (azi1! + 360) % 360 }
}

/** Where one arrives by setting out on a bearing and keeping straight on. */
export function destination(from: LatLon, bearing: number, meters: number): LatLon {
  const { lat2, lon2 } = WGS84.Direct(from.lat, from.lon, bearing, meters)
  return { lat: lat2!, lon: lon2! }
}
