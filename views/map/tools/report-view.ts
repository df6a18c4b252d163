import { unByKey } from 'ol/Observable.js'
import { unproject } from '../projection.js'
import type { Tool } from '../tool.js'

/**
 * Describes the canvas in the DOM, for scripts and browser tests: `data-view` holds
 * "lat;lon;zoom;rotation", and `data-moving` is there until that view has been drawn at rest.
 */
export const reportView: Tool = map => {
  const element = map.getTargetElement()!
  const view = map.getView()
  const markMoving = () => element.toggleAttribute('data-moving', true)
  const keys = [
    view.on(['change', 'propertychange'], markMoving),
    map.on('change:size', markMoving),
    map.on('postrender', ({ frameState }) => {
      if (!frameState || view.getAnimating() || view.getInteracting()) return
      const { center, zoom, rotation } = frameState.viewState
      const [lon, lat] = unproject(center)
      element.dataset.view = [lat, lon, zoom, rotation].join(';')
      const now = view.getState()
      const isCurrent = now.zoom === zoom && String(now.center) === String(center)
      element.toggleAttribute('data-moving', !isCurrent)
    }),
  ]
  map.render()
  return () => unByKey(keys.flat())
}
