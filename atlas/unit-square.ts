import { wrapLongitude, type Box, type LatLon } from '../geo/position.js'

/** The index works on the map as it is drawn: x runs east and y south, each from 0 to 1. */
export type Square = { left: number; top: number; right: number; bottom: number }

/** Pixels across the world at zoom 0. */
export const worldPixels = 256

export function toX(lon: number): number {
  return lon / 360 + 0.5
}

/** Places beyond the map's edge, at about 85°, sit on that edge. */
export function toY(lat: number): number {
  const y = 0.5 - Math.atanh(Math.sin((lat * Math.PI) / 180)) / (2 * Math.PI)
  return Math.min(1, Math.max(0, y))
}

export function toLatLon(x: number, y: number): LatLon {
  const lat = (Math.atan(Math.sinh((0.5 - y) * 2 * Math.PI)) * 180) / Math.PI
  return { lat, lon: wrapLongitude((x - 0.5) * 360) }
}

/** Across the antimeridian, `right` runs on past 1. */
export function toSquare({ south, west, north, east }: Box): Square {
  return {
    left: toX(west),
    top: toY(north),
    right: toX(east) + (west > east ? 1 : 0),
    bottom: toY(south),
  }
}

/** Grown by less than the step between stored positions, so that rounding loses no place. */
export function toBox({ left, top, right, bottom }: Square): Box {
  const grow = (degrees: number, sign: number, limit: number) =>
    Math.min(limit, Math.max(-limit, Number((degrees + sign * 2e-8).toFixed(8))))
  const northWest = toLatLon(left, top)
  const southEast = toLatLon(right, bottom)
  return {
    south: grow(southEast.lat, -1, 90),
    west: grow(northWest.lon, -1, 180),
    north: grow(northWest.lat, 1, 90),
    east: grow(southEast.lon, 1, 180),
  }
}
