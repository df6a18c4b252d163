import type Layer from 'ol/layer/Layer.js'
import TileLayer from 'ol/layer/Tile.js'
import type TileSource from 'ol/source/Tile.js'
import { InputError } from '../../../../errors/input-error.js'
import { findExtentFaults, isWebUrl } from '../../../../common/layer-rules.js'
import type { LayerDescription } from '../../../../common/map-options.js'
import type { Box } from '../../../../geo/position.js'
import type { Credit } from '../layer-status.js'
import type { TileLoader } from '../tile-loader.js'

/** A layer, and what its source says of itself. The description overrules all of that. */
export type OpenedLayer = { layer: Layer; box?: Box; minZoom?: number; credit?: Credit }

export type LayerReader = (description: LayerDescription, tiles: TileLoader) => Promise<OpenedLayer>

/** Layers of one class share a canvas, and a host without CORS would spoil it for them all. */
export const ownCanvas = ({ key }: LayerDescription) => `ol-layer atlas-layer-${key}`

export function tileLayer(description: LayerDescription, source: TileSource): Layer {
  return new TileLayer({ source, className: ownCanvas(description) })
}

/** Reads `[west, south, east, north]` as servers write it, and gives nothing for nonsense. */
export function readBounds(bounds: unknown): Box | undefined {
  if (!Array.isArray(bounds)) return undefined
  const [west, south, east, north] = bounds.map(Number)
  const box = { south, west, north, east }
  return findExtentFaults(box).length === 0 ? box : undefined
}

/** Keeps the text and first link of a source's HTML credit. A parsed document runs and loads nothing. */
export function readCredit(html: unknown): Credit | undefined {
  if (typeof html !== 'string') return undefined
  const { body } = new DOMParser().parseFromString(html, 'text/html')
  body.querySelectorAll('script, style').forEach(element => element.remove())
  const text = body.textContent?.trim()
  const url = [...body.querySelectorAll('a')].map(a => a.getAttribute('href')).find(isWebUrl)
  return text ? { text, url } : undefined
}

/** Resolves a tile URL that a source names, and holds it to the rule for those that people enter. */
export function resolveTileUrl(template: string, documentUrl: string): string {
  const url = new URL(template, documentUrl).href.replaceAll('%7B', '{').replaceAll('%7D', '}')
  if (!isWebUrl(url)) throw new InputError('The source names tiles that are not at an http(s) URL.')
  return url
}
