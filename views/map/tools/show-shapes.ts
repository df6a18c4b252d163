import type { Geometry } from 'geojson'
import VectorLayer from 'ol/layer/Vector.js'
import VectorSource from 'ol/source/Vector.js'
import { caption, type Look, looks } from '../looks.js'
import { toMapGeometry } from '../projection.js'
import { zIndex } from '../theme.js'
import type { Tool } from '../tool.js'
import { styledFeature } from '../use-features.js'

export type ShownShape = { geometry: Geometry; look?: Look; label?: string }

/** Draws shapes that cannot be edited. */
export function showShapes(shapes: ShownShape[]): Tool {
  return map => {
    const features = shapes.map(({ geometry, look = 'value', label }) =>
      styledFeature(
        toMapGeometry(geometry),
        label ? [...looks[look], caption(label)] : looks[look],
      ),
    )
    const layer = new VectorLayer({ zIndex: zIndex.data, source: new VectorSource({ features }) })
    map.addLayer(layer)
    return () => void map.removeLayer(layer)
  }
}
