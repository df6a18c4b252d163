import { InputError } from '../errors/input-error.js'
import {
  builtInLayers,
  type BuiltInLayerKey,
  type LayerDescription,
  type LayerKind,
} from './map-options.js'
import type { Box } from '../geo/position.js'

/** A layer as an editor enters it. What is left out is blank or null. */
export type LayerRecord = {
  id: string
  title: string
  kind: LayerKind
  url: string
  layerName: string
  projection: string
  attribution: string
  attributionUrl: string
  minZoom: number | null
  maxZoom: number | null
  /** `"west, south, east, north"` in degrees. */
  extent: string
  role: 'base' | 'overlay'
  replaces: BuiltInLayerKey | null
}

export const layerRecordKeys: Exclude<keyof LayerRecord, 'id'>[] = [
  'title',
  'kind',
  'url',
  'layerName',
  'projection',
  'attribution',
  'attributionUrl',
  'minZoom',
  'maxZoom',
  'extent',
  'role',
  'replaces',
]

/** A record that replaces a built-in layer keeps that layer's key, and whatever it leaves blank. */
export function describeLayerRecord(record: LayerRecord): LayerDescription {
  const builtIn = record.replaces ? builtInLayers[record.replaces] : undefined
  const entered = layerRecordKeys
    .filter(key => key !== 'replaces' && key !== 'extent')
    .map(key => [key, typeof record[key] === 'string' ? record[key].trim() : record[key]])
    .filter(([, value]) => value !== '' && value !== null && value !== undefined)
  return {
    key: record.id,
    title: '',
    url: '',
    ...builtIn,
    ...Object.fromEntries(entered),
    ...(builtIn && !record.url.trim() && { kind: 'xyz' }),
    ...(record.extent.trim() && { extent: readExtent(record.extent) }),
  }
}

function readExtent(text: string): Box {
  const plain = text
    .replace(/[[\]()]/g, '')
    .replaceAll('−', '-')
    .trim()
  const parts = plain.includes(';') ? plain.replaceAll(',', '.').split(';') : plain.split(/[\s,]+/)
  const [west, south, east, north] = parts.map(Number)
  if (parts.length !== 4 || !parts.every(part => /^\s*[+-]?\d*\.?\d+\s*$/.test(part))) {
    throw new InputError(
      `The extent "${text}" must be four numbers in degrees: west, south, east, north.`,
    )
  }
  return { south, west, north, east }
}
