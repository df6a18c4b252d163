import type Layer from 'ol/layer/Layer.js'
import type OlMap from 'ol/Map.js'

type Description = {
  title: string
  attribution?: string
  forbidsExport: boolean
  /** A download that OpenLayers does not know of, after which the layer draws itself again. */
  pending?: Promise<unknown>
}
/** `className` is that of its element on the map. */
export type ShownLayer = Description & { className: string }

const describers = new WeakMap<Layer, () => Description>()

export function describeShownLayer(layer: Layer, describe: () => Description) {
  describers.set(layer, describe)
}

/** The base maps and overlays that are drawn now, bottom first. */
export function shownLayers(map: OlMap): ShownLayer[] {
  return map
    .getAllLayers()
    .filter(layer => layer.isVisible(map.getView()))
    .sort((a, b) => (a.getZIndex() ?? 0) - (b.getZIndex() ?? 0))
    .filter(layer => describers.has(layer))
    .map(layer => ({ ...describers.get(layer)!(), className: layer.getClassName() }))
}
