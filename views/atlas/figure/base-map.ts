import type OlMap from 'ol/Map.js'
import { InputError } from '../../../errors/input-error.js'
import { centerOf } from '../../map/camera.js'
import { shownLayers, type ShownLayer } from '../../map/layers/shown-layers.js'
import type { FrameView } from '../map/frame.js'

/** The base map and overlays of a view, without the records. */
export type BaseMap = {
  image: HTMLCanvasElement
  view: FrameView
  /** On the screen. */
  size: number[]
  /** Of the layers that can be seen in the image. */
  credits: string[]
}

/** Enough for the width of a page at 600 dpi. */
const imageWidth = 4000
const maxPixelRatio = 4

export async function captureBaseMap(map: OlMap): Promise<BaseMap> {
  const size = map.getSize()!
  const ratio = Math.min(maxPixelRatio, imageWidth / Math.max(...size))
  const screenRatio = map.getPixelRatio()
  await drawn(map)
  await Promise.all(shownLayers(map).map(layer => layer.pending))
  map.setPixelRatio(ratio)
  try {
    await drawn(map)
    // No await from here on: a WebGL canvas keeps its picture only until the next frame.
    const layers = shownLayers(map)
    refuseForbidden(layers)
    const context = newContext(size, ratio)
    for (const layer of layers) copyLayer(map, layer, context, ratio)
    const view = map.getView()
    return {
      image: context.canvas,
      view: {
        center: centerOf(map),
        resolution: view.getResolution()!,
        rotation: view.getRotation(),
      },
      size,
      credits: layersInSight(map, layers).flatMap(layer => layer.attribution ?? []),
    }
  } finally {
    map.setPixelRatio(screenRatio)
  }
}

const drawn = (map: OlMap) =>
  new Promise(resolve => {
    map.once('rendercomplete', resolve)
    map.render()
  })

export function newContext([width, height]: number[], ratio: number): CanvasRenderingContext2D {
  const canvas = document.createElement('canvas')
  Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) })
  return canvas.getContext('2d', { willReadFrequently: true })!
}

function refuseForbidden(layers: ShownLayer[]): void {
  const titles = layers.filter(layer => layer.forbidsExport).map(layer => `“${layer.title}”`)
  if (titles.length === 0) return
  const [hosts, them] = titles.length === 1 ? ['host of', 'it'] : ['hosts of', 'them']
  throw new InputError(
    `The ${hosts} ${titles.join(' and ')} will not let ${them} be saved in a picture. ` +
      `Turn ${them} off in the layer panel and try again.`,
  )
}

/** Judged by pixels: a layer may have failed to load, have no tiles here, or lie under another. */
function layersInSight(map: OlMap, layers: ShownLayer[]): ShownLayer[] {
  const context = newContext(map.getSize()!, 1)
  let coverAbove = 0
  const topFirst = layers.toReversed().filter(layer => {
    copyLayer(map, layer, context, 1)
    // The outermost pixels may be covered in part only.
    const { data } = context.getImageData(1, 1, context.canvas.width - 2, context.canvas.height - 2)
    let cover = 0
    for (let alpha = 3; alpha < data.length; alpha += 4) cover += data[alpha]
    const shows = cover > coverAbove
    coverAbove = cover
    return shows
  })
  return topFirst.reverse()
}

function copyLayer(
  map: OlMap,
  layer: ShownLayer,
  context: CanvasRenderingContext2D,
  ratio: number,
) {
  const element = map.getViewport()!.getElementsByClassName(layer.className).item(0)
  const canvas = element instanceof HTMLCanvasElement ? element : element?.querySelector('canvas')
  if (!canvas?.width) return
  // OpenLayers places a 2D canvas with a CSS transform; a WebGL canvas simply fills the map.
  const placement = canvas.style.transform
    ? new DOMMatrix(canvas.style.transform)
    : new DOMMatrix().scale(map.getSize()![0] / canvas.width)
  context.setTransform(new DOMMatrix().scale(ratio).multiply(placement))
  context.globalAlpha = Number(canvas.parentElement!.style.opacity || canvas.style.opacity || 1)
  context.drawImage(canvas, 0, 0)
}
