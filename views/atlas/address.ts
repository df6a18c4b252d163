import {
  readColouring,
  readFilters,
  recordKinds,
  writeFilters,
  type AtlasFilters,
  type Colouring,
  type RecordKind,
} from '../../common/atlas/filters.js'
import type { LatLon } from '../../geo/position.js'

/** Rotation is in degrees, clockwise. */
export type Camera = LatLon & { zoom: number; rotation: number }
export type RecordKey = { kind: RecordKind; id: string }

/** All that a link to the atlas holds. */
export type Address = {
  camera: Camera | null
  /** As the layer panel writes its choice. */
  layers: string | null
  filters: AtlasFilters
  colouring: Colouring
  showsNames: boolean
  record: RecordKey | null
}

export function readAddress(search: string): Address {
  const query = new URLSearchParams(search)
  const [, kindText, id] = /^(\w+)\/(.+)$/.exec(query.get('record') ?? '') ?? []
  const kind = recordKinds.find(kind => kind === kindText)
  return {
    camera: readCamera(query.get('at') ?? ''),
    layers: query.get('layers'),
    filters: readFilters(query),
    colouring: readColouring(query),
    showsNames: !query.getAll('hide').includes('names'),
    record: kind ? { kind, id } : null,
  }
}

/** A query string with its `?`, or nothing. Defaults are left out. */
export function writeAddress(address: Address): string {
  const { camera, layers, filters, colouring, showsNames, record } = address
  const query = new URLSearchParams()
  if (camera) query.set('at', writeCamera(camera))
  if (layers !== null) query.set('layers', layers)
  for (const [name, value] of writeFilters(filters)) query.append(name, value)
  if (colouring !== 'type') query.set('colour', colouring)
  if (!showsNames) query.append('hide', 'names')
  if (record) query.set('record', `${record.kind}/${record.id}`)
  // These three need no escaping in a query, and a link reads better without.
  const text = query.toString().replace(/%(2C|2F|3A)/g, decodeURIComponent)
  return text && `?${text}`
}

/** `lat,lon,zoom`, to within a pixel, and the rotation if there is one. */
export function writeCamera({ lat, lon, zoom, rotation }: Camera): string {
  const round = (value: number, decimals: number) => Number(value.toFixed(decimals)) + 0
  const decimals = Math.min(7, Math.ceil(zoom * Math.log10(2)) + 1)
  const parts = [round(lat, decimals), round(lon, decimals), round(zoom, 2), round(rotation, 1)]
  return parts.slice(0, parts[3] === 0 ? 3 : 4).join(',')
}

function readCamera(text: string): Camera | null {
  const [lat, lon, zoom, rotation = 0] = text.split(',').map(part => (part ? Number(part) : NaN))
  const isValid = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && zoom >= 0 && zoom <= 30
  return isValid && Number.isFinite(rotation) ? { lat, lon, zoom, rotation } : null
}
