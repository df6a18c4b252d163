import type { Geometry, GeometryCollection, Position } from 'geojson'
import type { Box } from '../position.js'

/** A GeoJSON geometry. Its edges are straight in longitude and latitude, as in RFC 7946. */
export type Shape = Exclude<Geometry, GeometryCollection>
export type ShapeKind = Shape['type']

export const shapeKinds: readonly ShapeKind[] = [
  'Point',
  'MultiPoint',
  'LineString',
  'MultiLineString',
  'Polygon',
  'MultiPolygon',
]

export const MAX_VERTICES = 100_000

/** Each polygon as its rings, the outer one first. Empty for points and lines. */
export function polygonsOf(shape: Shape): Position[][][] {
  if (shape.type === 'Polygon') return [shape.coordinates]
  return shape.type === 'MultiPolygon' ? shape.coordinates : []
}

/** Every line or ring. Empty for points. */
export function linesOf(shape: Shape): Position[][] {
  if (shape.type === 'LineString') return [shape.coordinates]
  return shape.type === 'MultiLineString' ? shape.coordinates : polygonsOf(shape).flat()
}

/** Every position, a ring's closing one included. */
export function positionsOf(shape: Shape): Position[] {
  if (shape.type === 'Point') return [shape.coordinates]
  return shape.type === 'MultiPoint' ? shape.coordinates : linesOf(shape).flat()
}

/** The least and greatest coordinates, so `west <= east` always. */
export function boundsOf(shape: Shape): Box {
  const box = { south: Infinity, west: Infinity, north: -Infinity, east: -Infinity }
  for (const [lon, lat] of positionsOf(shape)) {
    box.south = Math.min(box.south, lat)
    box.west = Math.min(box.west, lon)
    box.north = Math.max(box.north, lat)
    box.east = Math.max(box.east, lon)
  }
  return box
}
