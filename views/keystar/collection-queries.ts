import type { Geometry } from 'geojson'
import { describePeriod, gapsIn, parsePeriod } from '../../chrono/index.js'
import {
  describeLayerRecord,
  layerRecordKeys,
  type LayerRecord,
} from '../../common/layer-record.js'
import { readStoredPoint, wrapLongitude, writeStoredPoint, type Box } from '../../geo/position.js'
import type { FoundPlace, LayerCatalogue, NearbyRecord, OfferedLayer } from '../map/map-data.js'

export type Ask = <Data>(query: string, variables?: Record<string, unknown>) => Promise<Data>

type StoredLayer = LayerRecord & { isEnabled: boolean; order: number; when: string | null }

export async function loadLayers(ask: Ask): Promise<LayerCatalogue> {
  const { mapLayers } = await ask<{ mapLayers: StoredLayer[] }>(`query MapLayers {
    mapLayers(orderBy: { title: asc }) { id isEnabled order when ${layerRecordKeys.join(' ')} }
  }`)
  return {
    layers: mapLayers.filter(layer => layer.isEnabled).map(toOfferedLayer),
    turnedOff: mapLayers.flatMap(layer => (layer.isEnabled ? [] : (layer.replaces ?? []))),
  }
}

function toOfferedLayer({ order, when, ...record }: StoredLayer): OfferedLayer {
  const period = when
    ? { ...parsePeriod(when), label: describePeriod(when), gaps: gapsIn(when) }
    : undefined
  return { ...describeLayerRecord(record), order, period }
}

/** The shapes last in view, by record and version. A region can be megabytes, so it is sent once. */
export type ShapeCache = Map<string, Geometry>

type Listed = { id: string; title: string; version: number }
type Shapes<Row> = Record<'footprints' | 'routes' | 'regions', Row[]>
type Nearest = { nearest: { item: Listed & { location: string } }[] }

const longestDegreeMeters = 111_700

export async function findNearby(
  ask: Ask,
  box: Box,
  openId: string | undefined,
  cache: ShapeCache,
): Promise<NearbyRecord[]> {
  const width = box.east - box.west + (box.west > box.east ? 360 : 0)
  const middle = { lat: (box.south + box.north) / 2, lon: wrapLongitude(box.west + width / 2) }
  const maxMeters = (Math.hypot(width, box.north - box.south) / 2) * longestDegreeMeters
  const { nearest, footprints, routes, regions } = await ask<Nearest & Shapes<Listed>>(
    `query NearbyRecords($middle: String!, $maxMeters: Float!, $box: BoxInput!) {
      nearest: placesNearest(to: $middle, maxMeters: $maxMeters, take: 250) { item { id title location } }
      footprints: places(where: { footprint: { inBox: $box } }, take: 50) { id title version }
      routes(where: { path: { inBox: $box } }, take: 100) { id title version }
      regions(where: { boundary: { inBox: $box } }, take: 25) { id title version }
    }`,
    { middle: writeStoredPoint(middle), maxMeters: Math.max(maxMeters, 1), box },
  )
  const isOther = ({ id }: { id: string }) => id !== openId
  const points = nearest.map(({ item: { id, title, location } }): NearbyRecord => {
    const { lat, lon } = readStoredPoint(location)
    return { id, title, geometry: { type: 'Point', coordinates: [lon, lat] } }
  })
  const shapes = await addShapes(ask, [...footprints, ...routes, ...regions].filter(isOther), cache)
  return [...shapes, ...points.filter(isOther)]
}

async function addShapes(ask: Ask, records: Listed[], cache: ShapeCache): Promise<NearbyRecord[]> {
  const keyOf = ({ id, version }: Listed) => `${id} ${version}`
  const known = new Map(cache)
  const ids = records.filter(record => !known.has(keyOf(record))).map(({ id }) => id)
  if (ids.length > 0) {
    const { footprints, routes, regions } = await ask<Shapes<Listed & { shape: Geometry }>>(
      `query NearbyShapes($ids: [ID!]!) {
        footprints: places(where: { id: { in: $ids } }) { id version shape: footprint }
        routes(where: { id: { in: $ids } }) { id version shape: path }
        regions(where: { id: { in: $ids } }) { id version shape: boundary }
      }`,
      { ids },
    )
    for (const row of [...footprints, ...routes, ...regions]) known.set(keyOf(row), row.shape)
  }
  cache.clear()
  return records.flatMap(record => {
    const geometry = known.get(keyOf(record))
    if (!geometry) return []
    cache.set(keyOf(record), geometry)
    return { id: record.id, title: record.title, geometry }
  })
}

type SearchHit = Omit<FoundPlace, 'point' | 'detail'> & {
  matchedName: string | null
  types: string[]
  when: string | null
  location: string | null
}

export async function searchPlaces(ask: Ask, text: string): Promise<FoundPlace[]> {
  const { searchRecords } = await ask<{ searchRecords: SearchHit[] }>(
    `query MapSearch($text: String!) {
      searchRecords(text: $text) { listKey id title matchedName types when location box }
    }`,
    { text },
  )
  return searchRecords.map(({ id, listKey, title, box, matchedName, types, when, location }) => {
    const details = [
      matchedName !== title && matchedName,
      types.join(', ') || (listKey !== 'Place' && listKey.toLowerCase()),
      when && describePeriod(when),
      !location && !box && 'no position',
    ]
    const point = location === null ? null : readStoredPoint(location)
    return { id, listKey, title, box, point, detail: details.filter(Boolean).join(' · ') }
  })
}
