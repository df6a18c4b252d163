import Feature from 'ol/Feature.js'
import type OlGeometry from 'ol/geom/Geometry.js'
import VectorLayer from 'ol/layer/Vector.js'
import VectorSource from 'ol/source/Vector.js'
import type { StyleLike } from 'ol/style/Style.js'
import { zIndex } from '../../map/theme.js'
import type { Tool } from '../../map/tool.js'

/** Draws over the records. */
export function showOutlines(geometries: OlGeometry[], style: StyleLike): Tool {
  return map => {
    const source = new VectorSource({ features: geometries.map(one => new Feature(one)) })
    const layer = new VectorLayer({ source, style, zIndex: zIndex.editing })
    map.addLayer(layer)
    return () => {
      map.removeLayer(layer)
      layer.dispose()
    }
  }
}
