import { byType, readColouring } from '../../common/atlas/colourings.js'
import { readFilters, writeFilters, type AtlasFilters } from '../../common/atlas/filters.js'
import type { RecordTypeMeta } from '../../common/record-types.js'
import type { LatLon } from '../../geo/position.js'
import { readSelection, writeSelection } from './selection-text.js'
import type { Selection } from './selection.js'

/** Rotation is in degrees, clockwise. */
export type Camera = LatLon & { zoom: number; rotation: number }
/** `kind` is the name of its list: `places`. */
export type RecordKey = { kind: string; id: string }

/** All that a link to the atlas holds. */
export type Address = {
  camera: Camera | null
  /** As the layer panel writes its choice. */
  layers: string | null
  filters: AtlasFilters
  /** The key of one. */
  colouring: string
  showsNames: boolean
  selection: Selection | null
  record: RecordKey | null
}

export function readAddress(search: string, types: RecordTypeMeta[]): Address {
  const query = new URLSearchParams(search)
  const [, kind, id] = /^(\w+)\/(.+)$/.exec(query.get('record') ?? '') ?? []
  return {
    camera: readCamera(query.get('at') ?? ''),
    layers: query.get('layers'),
    filters: readFilters(query, types),
    colouring: readColouring(query, types).key,
    showsNames: !query.getAll('hide').includes('names'),
    selection: readSelection(query.get('select') ?? ''),
    record: types.some(({ name }) => name === kind) ? { kind, id } : null,
  }
}

/** A query string with its `?`, or nothing. Defaults are left out. */
export function writeAddress(address: Address): string {
  const { camera, layers, filters, colouring, showsNames, selection, record } = address
  const query = new URLSearchParams()
  if (camera) query.set('at', writeCamera(camera))
  if (layers !== null) query.set('layers', layers)
  for (const [name, value] of writeFilters(filters)) query.append(name, value)
  if (colouring !== byType.key) query.set('colour', colouring)
  if (!showsNames) query.append('hide', 'names')
  if (selection) query.set('select', writeSelection(selection))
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
