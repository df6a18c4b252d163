import type Layer from 'ol/layer/Layer.js'
import { unByKey } from 'ol/Observable.js'
import { getRenderPixel } from 'ol/render.js'
import type RenderEvent from 'ol/render/Event.js'
import type { Tool } from '../tool.js'

const contextOf = (event: RenderEvent) => event.context as CanvasRenderingContext2D

/** Shows a layer on the left share of the map only. The canvas is clipped, so exports match. */
export function swipe(layer: Layer, share: number): Tool {
  return map => {
    function clip(event: RenderEvent) {
      const [width, height] = map.getSize()!
      const edge = width * share
      const area = new Path2D()
      // Corner by corner, because the canvas turns with a rotated map.
      for (const corner of [
        [0, 0],
        [edge, 0],
        [edge, height],
        [0, height],
      ]) {
        const [x, y] = getRenderPixel(event, corner)
        area.lineTo(x, y)
      }
      contextOf(event).save()
      contextOf(event).clip(area)
    }

    const keys = [
      layer.on('prerender', clip),
      layer.on('postrender', event => contextOf(event).restore()),
    ]
    map.render()
    return () => {
      unByKey(keys)
      map.render()
    }
  }
}
