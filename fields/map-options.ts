import { findExtentFaults, findLayerFaults, isBetween } from '../common/layer-rules.js'
import {
  builtInLayerKeys,
  describeLayers,
  highestZoom,
  type LayerDescription,
  type MapOptions,
} from '../common/map-options.js'

const optionNames: (keyof MapOptions)[] = ['center', 'zoom', 'layers', 'extent']
const layerOptionNames: (keyof LayerDescription)[] = [
  'key',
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
  'opacity',
]

/** Returns a field's `map` option ready for the admin UI, or throws and names the broken rule. */
export function checkMapOptions(
  options: MapOptions | undefined,
  { listKey, fieldKey }: { listKey: string; fieldKey: string },
): MapOptions {
  const [fault] = findFaults(options ?? {})
  if (fault) throw new Error(`${listKey}.${fieldKey} has a bad map option. ${fault}`)
  // Keystone's admin metadata is JSON, which has no `undefined`.
  return JSON.parse(JSON.stringify(options ?? {}))
}

function* findFaults(options: MapOptions): Generator<string> {
  const { center, zoom, layers, extent } = options
  yield* findUnknownNames(options, optionNames)
  if (center !== undefined && !isCenter(center)) {
    yield `The center ${JSON.stringify(center)} must be "lat;lon" in decimal degrees, within ±90 and ±180.`
  }
  if (zoom !== undefined && !isBetween(zoom, 0, highestZoom)) {
    yield `The zoom ${zoom} must be a number from 0 to ${highestZoom}.`
  }
  if (extent !== undefined) yield* findExtentFaults(extent)
  if (layers !== undefined) yield* findLayerListFaults(layers)
}

function* findLayerListFaults(layers: NonNullable<MapOptions['layers']>): Generator<string> {
  if (!Array.isArray(layers)) return yield 'The layers must be an array.'
  for (const [index, layer] of layers.entries()) {
    if (typeof layer === 'object' && layer !== null) {
      const faults = [...findUnknownNames(layer, layerOptionNames), ...findLayerFaults(layer)]
      yield* faults.map(fault => `layers[${index}]: ${fault}`)
    } else if (!builtInLayerKeys.includes(layer)) {
      return yield `The layer ${JSON.stringify(layer)} must be a description or one of ${builtInLayerKeys.join(', ')}.`
    }
  }
  const keys = describeLayers(layers).map(layer => layer.key)
  const repeated = keys.find((key, index) => keys.indexOf(key) !== index)
  if (repeated) yield `Two layers have the key "${repeated}".`
}

function findUnknownNames(given: object, known: string[]): string[] {
  return Object.keys(given)
    .filter(name => !known.includes(name))
    .map(name => `"${name}" is not one of ${known.join(', ')}.`)
}

function isCenter(center: unknown): boolean {
  const match = typeof center === 'string' && /^(-?[\d.]+); ?(-?[\d.]+)$/.exec(center)
  return !!match && isBetween(Number(match[1]), -90, 90) && isBetween(Number(match[2]), -180, 180)
}
