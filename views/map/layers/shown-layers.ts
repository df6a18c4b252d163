import type Layer from 'ol/layer/Layer.js'
import type OlMap from 'ol/Map.js'

export type ShownLayer = { title: string; attribution?: string; forbidsExport: boolean }

const describers = new WeakMap<Layer, () => ShownLayer>()

export function describeShownLayer(layer: Layer, describe: () => ShownLayer) {
  describers.set(layer, describe)
}

/** The base maps and overlays that are drawn now, bottom first. */
export function shownLayers(map: OlMap): ShownLayer[] {
  return map
    .getAllLayers()
    .filter(layer => layer.isVisible(map.getView()))
    .sort((a, b) => (a.getZIndex() ?? 0) - (b.getZIndex() ?? 0))
    .flatMap(layer => describers.get(layer)?.() ?? [])
}
