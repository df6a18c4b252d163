import type { MultiPolygon, Position } from 'geojson'
import { periodFromEnds } from '../../chrono/index.js'
import type { AtlasFilters } from '../../common/atlas/filters.js'
import type { RecordTypeMeta } from '../../common/record-types.js'
import { roundDegrees, writeStoredPoint, type Box, type LatLon } from '../../geo/position.js'

export type Selection =
  | { shape: 'box'; box: Box }
  | { shape: 'circle'; center: LatLon; radiusMeters: number }
  | { shape: 'polygon'; polygon: MultiPolygon }

type Where = Record<string, unknown>

/** The records that pass the filters and touch the selection, as a GraphQL `where`. */
export function selectedWhere(
  type: RecordTypeMeta,
  selection: Selection,
  filters: AtlasFilters,
): Where {
  return { AND: [touching(type, selection), ...filterConditions(type, filters)] }
}

const nothing = { id: { in: [] } }

/** A record's point decides, and its shape only where it has no point. */
function touching({ point, shape }: RecordTypeMeta, selection: Selection): Where {
  const byShape = shape ? { [shape.key]: spatialFilter(selection, 'intersects') } : nothing
  if (!point) return byShape
  const byPoint = { [point.key]: spatialFilter(selection, 'within') }
  return shape ? { OR: [byPoint, { [point.key]: { equals: null }, ...byShape }] } : byPoint
}

function spatialFilter(selection: Selection, polygonFilter: 'within' | 'intersects'): Where {
  if (selection.shape === 'box') return { inBox: selection.box }
  if (selection.shape === 'polygon') return { [polygonFilter]: selection.polygon }
  return { near: { point: writeStoredPoint(selection.center), maxMeters: selection.radiusMeters } }
}

function filterConditions(type: RecordTypeMeta, filters: AtlasFilters): Where[] {
  const { types, datasets, statuses } = filters
  const name = filters.name.trim()
  const typesKey = type.fields.find(field => field.kind === 'types')?.key
  return [
    name && { search: { contains: name } },
    types.length > 0 && (typesKey ? { [typesKey]: { hasSome: types } } : nothing),
    datasets.length > 0 && { dataset: { id: { in: datasets } } },
    statuses.length > 0 && { status: { in: statuses } },
    inPeriod(type.period?.key, filters),
  ].filter(condition => typeof condition === 'object' && condition !== null)
}

/** The records of a list that has no period are all undated. */
function inPeriod(key: string | undefined, filters: AtlasFilters): Where | null {
  if (!key) return filters.showsUndated ? null : nothing
  const period = periodFromEnds(filters.fromYear, filters.toYear, 'historical')
  const dated = { [key]: period ? { overlaps: period.edtf } : { not: { equals: null } } }
  return filters.showsUndated ? period && { OR: [dated, { [key]: { equals: null } }] } : dated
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
