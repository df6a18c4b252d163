import type Layer from 'ol/layer/Layer.js'
import VectorLayer from 'ol/layer/Vector.js'
import WebGLVectorLayer from 'ol/layer/WebGLVector.js'
import type VectorSource from 'ol/source/Vector.js'
import Icon from 'ol/style/Icon.js'
import Style from 'ol/style/Style.js'
import { drawSymbol, symbolPixels, symbols } from '../symbols.js'

/** Sharp on a dense screen. */
const spriteScale = 2
const side = symbolPixels * spriteScale

type Options = { source: VectorSource; className: string; zIndex: number }

/** Draws points by their `colour`: with WebGL, or on a canvas where there is none. */
export function createPlaceLayer(options: Options): Layer {
  const sprite = drawSprite()
  if (hasWebGl()) {
    const style = {
      'icon-src': sprite.toDataURL(),
      'icon-size': [side, side],
      'icon-offset': ['array', ['*', ['get', 'colour'], side], 0],
      'icon-scale': 1 / spriteScale,
    }
    return new WebGLVectorLayer({ ...options, style, disableHitDetection: true })
  }
  const styles = symbols.map((_, colour) => {
    const part = { size: [side, side], offset: [colour * side, 0] }
    return new Style({ image: new Icon({ img: sprite, scale: 1 / spriteScale, ...part }) })
  })
  return new VectorLayer({ ...options, style: place => styles[place.get('colour')] })
}

/** All symbols in one image, so that one shader draws every place. */
function drawSprite(): HTMLCanvasElement {
  const canvas = document.createElement('canvas')
  Object.assign(canvas, { width: side * symbols.length, height: side })
  const context = canvas.getContext('2d', { willReadFrequently: true })!
  symbols.forEach((_, colour) => {
    context.setTransform(spriteScale, 0, 0, spriteScale, (colour + 0.5) * side, side / 2)
    drawSymbol(context, colour)
  })
  return canvas
}

function hasWebGl(): boolean {
  const context = document.createElement('canvas').getContext('webgl')
  // A browser allows a page only a few contexts.
  context?.getExtension('WEBGL_lose_context')?.loseContext()
  return Boolean(context)
}
