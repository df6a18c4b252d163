import type OlMap from 'ol/Map.js'
import { getPointResolution } from 'ol/proj.js'
import { InputError } from '../../../errors/input-error.js'
import { centerOf } from '../../map/camera.js'
import { shownLayers } from '../../map/layers/shown-layers.js'
import { drawFurniture, type Caption } from './legend-and-scale.js'

const scale = 2

/** The view as a PNG of twice its size on screen, with a scale bar, legend and credits. */
export async function takePicture(map: OlMap, caption: Caption): Promise<Blob> {
  const [width, height] = map.getSize()!
  const canvas = document.createElement('canvas')
  Object.assign(canvas, { width: width * scale, height: height * scale })
  const context = canvas.getContext('2d')!
  Object.assign(context, { fillStyle: '#fff' }).fillRect(0, 0, canvas.width, canvas.height)

  const screenRatio = map.getPixelRatio()
  map.setPixelRatio(scale)
  try {
    await new Promise(resolve => {
      map.once('rendercomplete', resolve)
      map.render()
    })
    checkLayers(map)
    copyLayers(map, context)
  } finally {
    map.setPixelRatio(screenRatio)
  }

  const view = map.getView()
  const layerCredits = shownLayers(map).flatMap(layer => layer.attribution ?? [])
  context.setTransform(scale, 0, 0, scale, 0, 0)
  drawFurniture(context, {
    ...caption,
    credits: [...new Set([...layerCredits, ...caption.credits])],
    width,
    height,
    rotation: view.getRotation(),
    metersPerPixel: getPointResolution(view.getProjection(), view.getResolution()!, centerOf(map)),
  })
  return new Promise((resolve, reject) =>
    canvas.toBlob(blob => (blob ? resolve(blob) : reject(new Error('The picture is too large.')))),
  )
}

function checkLayers(map: OlMap): void {
  const titles = shownLayers(map)
    .filter(layer => layer.forbidsExport)
    .map(layer => `“${layer.title}”`)
  if (titles.length === 0) return
  const [hosts, them] = titles.length === 1 ? ['host of', 'it'] : ['hosts of', 'them']
  throw new InputError(
    `The ${hosts} ${titles.join(' and ')} will not let ${them} be saved in a picture. ` +
      `Turn ${them} off in the layer panel and try again.`,
  )
}

function copyLayers(map: OlMap, context: CanvasRenderingContext2D): void {
  const canvases = map.getViewport()!.querySelectorAll<HTMLCanvasElement>('.ol-layers canvas')
  for (const canvas of canvases) {
    if (canvas.width === 0 || canvas.closest('.atlas-transient')) continue
    // OpenLayers places a 2D canvas with a CSS transform; a WebGL canvas simply fills the map.
    const placement = canvas.style.transform
      ? new DOMMatrix(canvas.style.transform)
      : new DOMMatrix().scale(map.getSize()![0] / canvas.width)
    context.setTransform(new DOMMatrix().scale(scale).multiply(placement))
    context.globalAlpha = Number(canvas.parentElement!.style.opacity || canvas.style.opacity || 1)
    context.drawImage(canvas, 0, 0)
  }
  context.globalAlpha = 1
}
