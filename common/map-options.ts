import type { Box } from '../geo/position.js'

export const layerKinds = ['xyz', 'tms', 'tilejson', 'wms', 'wmts', 'pmtiles', 'geotiff'] as const
export type LayerKind = (typeof layerKinds)[number]

/** A map that records are drawn on, as plain data. */
export type LayerDescription = {
  /** Names the layer in links and remembered choices: letters, digits, `-` and `_`. */
  key: string
  title: string
  /** Default: `xyz`. */
  kind?: LayerKind
  /** An http(s) URL, or a path on the same site such as `/tiles/survey.pmtiles`. */
  url: string
  /** Which of a WMS or WMTS service's layers to draw. */
  layerName?: string
  /** An EPSG code or a PROJ or WKT definition. Default: what the source states, else Web Mercator. */
  projection?: string
  /** The credit, always shown as text. */
  attribution?: string
  attributionUrl?: string
  /** The first zoom level that has tiles. */
  minZoom?: number
  /** The last zoom level that has tiles. Past it they are enlarged. */
  maxZoom?: number
  /** No tiles are asked for outside this box. */
  extent?: Box
  /** One base map shows at a time, with any overlays on top. Default: `base`. */
  role?: 'base' | 'overlay'
  /** An overlay's first opacity, from 0 to 1. Default: 1. */
  opacity?: number
}

export const builtInLayers = {
  dare: {
    key: 'dare',
    title: 'Digital Atlas of the Roman Empire',
    url: 'https://dh.gu.se/tiles/imperium/{z}/{x}/{y}.png',
    attribution: 'Digital Atlas of the Roman Empire, Johan Åhlfeldt, University of Gothenburg',
    attributionUrl: 'https://dh.gu.se/dare/',
    minZoom: 3,
    maxZoom: 11,
  },
  cawm: {
    key: 'cawm',
    title: 'Ancient world relief',
    url: 'https://cawm.lib.uiowa.edu/tiles/{z}/{x}/{y}.png',
    attribution: 'Consortium of Ancient World Mappers, CC BY 4.0',
    attributionUrl: 'https://cawm.lib.uiowa.edu/',
    minZoom: 3,
    maxZoom: 11,
  },
  osm: {
    key: 'osm',
    title: 'OpenStreetMap',
    url: 'https://tile.openstreetmap.org/{z}/{x}/{y}.png',
    attribution: '© OpenStreetMap contributors',
    attributionUrl: 'https://www.openstreetmap.org/copyright',
    maxZoom: 19,
  },
} as const satisfies Record<string, LayerDescription>

export type BuiltInLayerKey = keyof typeof builtInLayers
export const builtInLayerKeys = Object.keys(builtInLayers) as BuiltInLayerKey[]

/** The key of the bundled base map, which every map has. */
export const coastlineKey = 'coastline'

/** How a field's map opens. Plain data, because it travels to the browser as JSON. */
export type MapOptions = {
  /** `"lat;lon"` in decimal degrees: where a map without a value opens. Default: the Mediterranean. */
  center?: string
  /** The zoom level of a map without a value. Default: 4. */
  zoom?: number
  /** The layers on offer. The first base map opens. Default: all built-in layers. */
  layers?: (BuiltInLayerKey | LayerDescription)[]
  /** Values must lie in this box, and the view stays on it. Default: the whole world. */
  extent?: Box
}

export const defaultCenter = '39;17'
export const defaultZoom = 4
export const highestZoom = 24

export function describeLayers(layers: MapOptions['layers']): LayerDescription[] {
  return (layers ?? builtInLayerKeys).map(layer =>
    typeof layer === 'string' ? builtInLayers[layer] : layer,
  )
}
