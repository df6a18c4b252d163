import type { MultiPolygon, Position } from 'geojson'
import { periodFromEnds } from '../../chrono/index.js'
import type { AtlasFilters, RecordKind } from '../../common/atlas/filters.js'
import { roundDegrees, writeStoredPoint, type Box, type LatLon } from '../../geo/position.js'

export type Selection =
  | { shape: 'box'; box: Box }
  | { shape: 'circle'; center: LatLon; radiusMeters: number }
  | { shape: 'polygon'; polygon: MultiPolygon }

type Where = Record<string, unknown>

/** The records that pass the filters and touch the selection, as a GraphQL `where`. */
export function selectedWhere(
  kind: RecordKind,
  selection: Selection,
  filters: AtlasFilters,
): Where {
  return { AND: [touching(kind, selection), ...filterConditions(filters)] }
}

function touching(kind: RecordKind, selection: Selection): Where {
  const shapeFilter = spatialFilter(selection, 'intersects')
  if (kind === 'routes') return { path: shapeFilter }
  if (kind === 'regions') return { boundary: shapeFilter }
  const byFootprint = { location: { equals: null }, footprint: shapeFilter }
  return { OR: [{ location: spatialFilter(selection, 'within') }, byFootprint] }
}

function spatialFilter(selection: Selection, polygonFilter: 'within' | 'intersects'): Where {
  if (selection.shape === 'box') return { inBox: selection.box }
  if (selection.shape === 'polygon') return { [polygonFilter]: selection.polygon }
  return { near: { point: writeStoredPoint(selection.center), maxMeters: selection.radiusMeters } }
}

function filterConditions(filters: AtlasFilters): Where[] {
  const { types, datasets, statuses, fromYear, toYear, showsUndated } = filters
  const name = filters.name.trim()
  const period = periodFromEnds(fromYear, toYear, 'historical')
  const dated = { when: period ? { overlaps: period.edtf } : { not: { equals: null } } }
  return [
    name && { search: { contains: name } },
    types.length > 0 && { types: { hasSome: types } },
    datasets.length > 0 && { dataset: { id: { in: datasets } } },
    statuses.length > 0 && { status: { in: statuses } },
    showsUndated ? period && { OR: [dated, { when: { equals: null } }] } : dated,
  ].filter(condition => typeof condition === 'object' && condition !== null)
}

/** A closed ring, drawn on any copy of the world, cut into one part for each side of ±180. */
export function ringToPolygon(ring: Position[]): MultiPolygon {
  const copies = new Set(ring.map(([lon]) => Math.round(lon / 360)))
  const parts = [...copies].map(copy => {
    const shifted = ring.map(([lon, lat]) => [lon - copy * 360, lat])
    return cutAt(cutAt(shifted, 180), -180).map(position => position.map(roundDegrees))
  })
  return {
    type: 'MultiPolygon',
    coordinates: parts.filter(part => part.length > 3).map(part => [part]),
  }
}

/** Keeps the side of the meridian that Greenwich is on. */
function cutAt(ring: Position[], meridian: number): Position[] {
  const isKept = (lon: number) => lon / meridian <= 1
  const kept = ring.slice(1).flatMap(([lon, lat], i) => {
    const [lastLon, lastLat] = ring[i]
    const crossing = [
      meridian,
      lastLat + ((lat - lastLat) * (meridian - lastLon)) / (lon - lastLon),
    ]
    return [
      ...(isKept(lon) === isKept(lastLon) ? [] : [crossing]),
      ...(isKept(lon) ? [[lon, lat]] : []),
    ]
  })
  return [...kept.slice(-1), ...kept]
}
