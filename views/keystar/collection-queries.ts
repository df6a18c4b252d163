import type { Geometry } from 'geojson'
import { describePeriod, gapsIn, parsePeriod } from '../../chrono/index.js'
import {
  describeLayerRecord,
  layerRecordKeys,
  type LayerRecord,
} from '../../common/layer-record.js'
import { placeTypeAmong, type RecordTypeMeta } from '../../common/record-types.js'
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
type Nearest = { item: Listed & { point: string | null } }

/** How many of each kind of record are shown at most. */
const mostPoints = 250
const mostShapes = { points: 50, lines: 100, areas: 25 }

const longestDegreeMeters = 111_700

export async function findNearby(
  ask: Ask,
  types: RecordTypeMeta[],
  box: Box,
  openId: string | undefined,
  cache: ShapeCache,
): Promise<NearbyRecord[]> {
  const width = box.east - box.west + (box.west > box.east ? 360 : 0)
  const middle = { lat: (box.south + box.north) / 2, lon: wrapLongitude(box.west + width / 2) }
  const maxMeters = (Math.hypot(width, box.north - box.south) / 2) * longestDegreeMeters
  const [withPoint, withShape] = [types.filter(one => one.point), types.filter(one => one.shape)]
  const nearest = withPoint.map(
    ({ name, point }) => `
      ${name}Nearest(to: $middle, maxMeters: $maxMeters, field: ${point!.key}, take: ${mostPoints}) {
        item { id title point: ${point!.key} }
      }`,
  )
  const inBox = withShape.map(
    ({ name, shape, drawnAs }) => `
      ${name}(where: { ${shape!.key}: { inBox: $box } }, take: ${mostShapes[drawnAs!]}) { id title version }`,
  )
  const found = await ask<Record<string, unknown[] | null>>(
    `query NearbyRecords($middle: String!, $maxMeters: Float!, $box: BoxInput!) {
      ${[...nearest, ...inBox].join('')}
    }`,
    { middle: writeStoredPoint(middle), maxMeters: Math.max(maxMeters, 1), box },
  )
  const isOther = ({ id }: { id: string }) => id !== openId
  const points = withPoint
    .flatMap(({ name }) => (found[`${name}Nearest`] ?? []) as Nearest[])
    .flatMap(({ item: { id, title, point } }): NearbyRecord[] => {
      if (!point) return []
      const { lat, lon } = readStoredPoint(point)
      return [{ id, title, geometry: { type: 'Point', coordinates: [lon, lat] } }]
    })
  const listed = withShape.flatMap(({ name }) => (found[name] ?? []) as Listed[])
  const shapes = await addShapes(ask, withShape, listed.filter(isOther), cache)
  return [...shapes, ...points.filter(isOther)]
}

async function addShapes(
  ask: Ask,
  types: RecordTypeMeta[],
  records: Listed[],
  cache: ShapeCache,
): Promise<NearbyRecord[]> {
  const keyOf = ({ id, version }: Listed) => `${id} ${version}`
  const known = new Map(cache)
  const ids = records.filter(record => !known.has(keyOf(record))).map(({ id }) => id)
  if (ids.length > 0) {
    const selections = types.map(
      ({ name, shape }) =>
        `${name}(where: { id: { in: $ids } }) { id version shape: ${shape!.key} }`,
    )
    const found = await ask<Record<string, (Listed & { shape: Geometry })[]>>(
      `query NearbyShapes($ids: [ID!]!) { ${selections.join(' ')} }`,
      { ids },
    )
    for (const row of Object.values(found).flat()) known.set(keyOf(row), row.shape)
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

export async function searchPlaces(
  ask: Ask,
  kinds: RecordTypeMeta[],
  text: string,
): Promise<FoundPlace[]> {
  const { searchRecords } = await ask<{ searchRecords: SearchHit[] }>(
    `query MapSearch($text: String!) {
      searchRecords(text: $text) { listKey id title matchedName types when location box }
    }`,
    { text },
  )
  return searchRecords.map(({ id, listKey, title, box, matchedName, types, when, location }) => {
    const kind = kinds.find(kind => kind.listKey === listKey)
    const details = [
      matchedName !== title && matchedName,
      types.join(', ') || (kind !== placeTypeAmong(kinds) && kind?.labels.one.toLowerCase()),
      when && describePeriod(when),
      !location && !box && 'no position',
    ]
    const point = location === null ? null : readStoredPoint(location)
    return { id, listKey, title, box, point, detail: details.filter(Boolean).join(' · ') }
  })
}
