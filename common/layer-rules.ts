import { coastlineKey, highestZoom, layerKinds, type LayerDescription } from './map-options.js'
import type { Box } from '../geo/position.js'

/** What is wrong with a layer description, one sentence for each broken rule. */
export function findLayerFaults(layer: LayerDescription): string[] {
  const { key, title, kind = 'xyz', role = 'base', attributionUrl, opacity, extent } = layer
  const faults = [...findUrlFaults(layer), ...findZoomFaults(layer)]
  if (typeof key !== 'string' || !/^[\w-]+$/.test(key)) {
    faults.push(`The key ${show(key)} must be made of letters, digits, "-" and "_".`)
  }
  if (key === coastlineKey) faults.push(`The key ${show(key)} belongs to the bundled coastlines.`)
  if (typeof title !== 'string' || !title.trim()) faults.push('A layer needs a title.')
  if (!layerKinds.includes(kind)) {
    faults.push(`The kind ${show(kind)} must be one of ${layerKinds.join(', ')}.`)
  }
  if (role !== 'base' && role !== 'overlay') {
    faults.push(`The role ${show(role)} must be "base" or "overlay".`)
  }
  if (attributionUrl !== undefined && !isWebUrl(attributionUrl)) {
    faults.push(`The attribution link ${show(attributionUrl)} must start with http:// or https://.`)
  }
  if (opacity !== undefined && !isBetween(opacity, 0, 1)) {
    faults.push(`The opacity ${show(opacity)} must be a number from 0 to 1.`)
  }
  return extent === undefined ? faults : [...faults, ...findExtentFaults(extent)]
}

export function findExtentFaults(extent: Box): string[] {
  const limits = { south: 90, west: 180, north: 90, east: 180 }
  const faults = (Object.keys(limits) as (keyof Box)[])
    .filter(side => !isBetween(extent?.[side], -limits[side], limits[side]))
    .map(
      side =>
        `The extent's ${side} is ${show(extent?.[side])}, but must be a number within ±${limits[side]}.`,
    )
  if (faults.length > 0) return faults
  if (extent.south >= extent.north) return ["The extent's south must be less than its north."]
  return extent.west === extent.east ? ["The extent's west and east must differ."] : []
}

export function isWebUrl(text: unknown): text is string {
  return typeof text === 'string' && /^https?:\/\/[^\s/\\]/i.test(text)
}

export function isBetween(value: unknown, lowest: number, highest: number): value is number {
  return typeof value === 'number' && value >= lowest && value <= highest
}

function findUrlFaults({ url, kind = 'xyz' }: LayerDescription): string[] {
  // Browsers read "//host" and "/\host" as other sites, and drop tabs and line ends first.
  const isLocal = typeof url === 'string' && /^\/[^\s/\\]/.test(url)
  if (!isWebUrl(url) && !isLocal) {
    return [`The URL ${show(url)} must start with http://, https:// or, on this site, "/".`]
  }
  const isTemplate = /\{z\}/.test(url) && /\{x\}/.test(url) && /\{-?y\}/.test(url)
  if ((kind === 'xyz' || kind === 'tms') && !isTemplate) {
    return [`The URL of ${kind.toUpperCase()} tiles must contain {z}, {x} and {y}.`]
  }
  return []
}

function findZoomFaults({ minZoom = 0, maxZoom = highestZoom }: LayerDescription): string[] {
  const faults = [minZoom, maxZoom]
    .filter(zoom => !Number.isInteger(zoom) || !isBetween(zoom, 0, highestZoom))
    .map(zoom => `The zoom level ${show(zoom)} must be a whole number from 0 to ${highestZoom}.`)
  if (faults.length === 0 && minZoom > maxZoom) {
    faults.push(`The first zoom level (${minZoom}) is past the last (${maxZoom}).`)
  }
  return faults
}

const show = (value: unknown) => (typeof value === 'number' ? value : JSON.stringify(value))
