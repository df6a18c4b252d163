import type OlMap from 'ol/Map.js'
import type { Box } from '../../../geo/position.js'
import { showBox } from '../camera.js'

/** Shows the whole layer, or its middle if it has no tiles that far out. */
export function zoomToLayer(map: OlMap, box: Box, lowestZoom = 0): void {
  showBox(map, box, { maxZoom: 20 })
  const view = map.getView()
  if (view.getZoom()! < lowestZoom) view.setZoom(Math.ceil(lowestZoom))
}
