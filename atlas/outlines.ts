import type { Geometry, Position } from 'geojson'
import { douglasPeucker } from 'ol/geom/flat/simplify.js'
import type { Box } from '../geo/position.js'
import { worldPixels } from './unit-square.js'

/** About 400 kB of JSON. */
const vertexBudget = 20_000

/** Degrees that make half a pixel, at the view's poleward edge, where the map stretches most. */
export function toleranceOf({ south, north }: Box, zoom: number): number {
  const lat = Math.min(80, Math.max(Math.abs(south), Math.abs(north)))
  return (180 / (worldPixels * 2 ** zoom)) * Math.cos((lat * Math.PI) / 180)
}

/** Coarsens outlines, all alike, until together they fit in one answer. */
export function fitOutlines(outlines: Geometry[], view: Box, tolerance: number): Geometry[] {
  while (tolerance < 360 && countVertices(outlines) > vertexBudget) {
    const coarser = (tolerance *= 2)
    outlines = outlines.map(outline => outlineOf(outline, view, coarser))
  }
  return outlines
}

/** What shows of a geometry inside `view`. One that is too small to see becomes a point. */
export function outlineOf(geometry: Geometry, view: Box, tolerance: number): Geometry {
  const thin = (line: Position[]) => simplify(dropUnseen(line, view), tolerance)
  const asPoint = (coordinates: Position): Geometry => ({ type: 'Point', coordinates })
  switch (geometry.type) {
    case 'MultiPoint': {
      const spotOf = ([lon, lat]: Position) =>
        `${Math.round(lon / tolerance)} ${Math.round(lat / tolerance)}`
      const seen = geometry.coordinates.filter(position => sidesOf(position, view) === 0)
      const spots = new Map(seen.map(position => [spotOf(position), position]))
      return { type: 'MultiPoint', coordinates: [...spots.values()] }
    }
    case 'LineString':
    case 'MultiLineString': {
      const lines = geometry.type === 'LineString' ? [geometry.coordinates] : geometry.coordinates
      const coordinates = lines.map(thin).filter(line => isLongerThan(tolerance, line))
      return coordinates.length ? { type: 'MultiLineString', coordinates } : asPoint(lines[0][0])
    }
    case 'Polygon':
    case 'MultiPolygon': {
      const areas = geometry.type === 'Polygon' ? [geometry.coordinates] : geometry.coordinates
      const coordinates = areas
        .map(rings => rings.map(thin))
        .filter(([outer]) => outer.length > 3)
        .map(rings => rings.filter(ring => ring.length > 3))
      return coordinates.length ? { type: 'MultiPolygon', coordinates } : asPoint(areas[0][0][0])
    }
    default:
      return geometry
  }
}

/**
 * Drops a vertex when it and its neighbours lie beyond the same side of the view. The short cut
 * stays beyond that side too, so neither the line nor the area changes where one can see it.
 */
function dropUnseen(line: Position[], view: Box): Position[] {
  const kept = [line[0]]
  for (let i = 1; i < line.length - 1; i++) {
    const around = sidesOf(kept[kept.length - 1], view) & sidesOf(line[i + 1], view)
    if ((around & sidesOf(line[i], view)) === 0) kept.push(line[i])
  }
  return [...kept, line[line.length - 1]]
}

/** One bit for each side of the view that a position lies beyond. */
function sidesOf([lon, lat]: Position, { south, west, north, east }: Box): number {
  const [isWest, isEast] = [lon < west, lon > east]
  // A view across the antimeridian leaves out one band of longitudes, not two.
  const sideways = west > east ? Number(isWest && isEast) : Number(isWest) | (Number(isEast) << 1)
  return sideways | (Number(lat < south) << 2) | (Number(lat > north) << 3)
}

function simplify(line: Position[], tolerance: number): Position[] {
  const flat = line.flat()
  const kept: number[] = []
  douglasPeucker(flat, 0, flat.length, 2, tolerance ** 2, kept, 0)
  const scale = 10 ** Math.min(7, Math.max(0, Math.ceil(-Math.log10(tolerance / 2))))
  const round = (degrees: number) => Math.round(degrees * scale) / scale
  return Array.from({ length: kept.length / 2 }, (_, i) => [
    round(kept[2 * i]),
    round(kept[2 * i + 1]),
  ])
}

function isLongerThan(tolerance: number, [[lon, lat], ...rest]: Position[]): boolean {
  return rest.some(position => Math.hypot(position[0] - lon, position[1] - lat) > tolerance)
}

function countVertices(outlines: Geometry[]): number {
  const count = (nested: unknown[]): number =>
    typeof nested[0] === 'number'
      ? 1
      : nested.reduce((sum: number, part) => sum + count(part as unknown[]), 0)
  return count(outlines.map(outline => ('coordinates' in outline ? outline.coordinates : [])))
}
