import { getPointResolution, toLonLat } from 'ol/proj.js'
import { toContext } from 'ol/render.js'
import type { FigureAnswer } from '../../../common/atlas/answers.js'
import { extentOf, frameOf, type Frame } from '../map/frame.js'
import { placeRadius, shapeStyle } from '../map/mark-styles.js'
import { drawNames } from '../map/names.js'
import { drawSymbol, symbolInk, symbolPixels, symbols } from '../symbols.js'
import { newContext, type BaseMap } from './base-map.js'
import { contentsOf, type Contents } from './contents.js'
import { layOutLegend } from './legend-and-scale.js'

/** All that is fetched for a figure. It is drawn anew from this for each choice of settings. */
export type FigureMaterial = {
  base: BaseMap
  answer: FigureAnswer
  /** By the id of the dataset. */
  credits: Map<string, string>
  legendTitle: string
  period: string | null
}

export type FigureSettings = {
  widthMm: number
  dpi: number
  showsNames: boolean
  /** Only a figure of a period can leave them out. */
  showsUndated: boolean
}

export const mmPerInch = 25.4
/** A figure is laid out in CSS pixels, so its lettering has the same size on paper at any width. */
const pixelsPerInch = 96

/** The map, and under it the legend, scale and credits. `description` says the same in words. */
export function drawFigure(material: FigureMaterial, settings: FigureSettings) {
  const { base, answer, period } = material
  const ratio = settings.dpi / pixelsPerInch
  const width = (settings.widthMm / mmPerInch) * pixelsPerInch
  const shrinking = base.size[0] / width
  const view = { ...base.view, resolution: base.view.resolution * shrinking }
  const frame = frameOf(view, [width, base.size[1] / shrinking])
  const contents = contentsOf(answer, frame, settings.showsUndated || !period)

  const datasetCredits = [...material.credits].filter(([id]) => contents.datasets.has(id))
  const legend = layOutLegend(width, {
    heading: period && (contents.hasUndated ? `${period}, and undated records` : period),
    title: material.legendTitle,
    entries: contents.legend,
    notes: [
      ...(answer.shapesLeftOut > 0 ? ['The smallest lines and areas are left out'] : []),
      ...new Set([...base.credits, ...datasetCredits.map(([, credit]) => credit)]),
    ],
    metersPerPixel: getPointResolution('EPSG:3857', view.resolution, view.center),
    trueAtLatitude: isScaleEven(base) ? null : toLonLat(view.center)[1],
    rotation: view.rotation,
  })

  const context = newContext([width, frame.height + legend.height], ratio)
  Object.assign(context, { fillStyle: '#fff', imageSmoothingQuality: 'high' })
  context.fillRect(0, 0, context.canvas.width, context.canvas.height)
  context.save()
  context.scale(ratio, ratio)
  context.beginPath()
  context.rect(0, 0, frame.width, frame.height)
  context.clip()
  context.drawImage(base.image, 0, 0, frame.width, frame.height)
  drawShapes(context, contents, ratio)
  drawDots(context, contents, frame, { ratio, showsNames: settings.showsNames })
  Object.assign(context, { strokeStyle: symbolInk, lineWidth: 1.5 })
  context.strokeRect(0, 0, frame.width, frame.height)
  context.restore()
  context.setTransform(ratio, 0, 0, ratio, 0, frame.height * ratio)
  legend.draw(context)
  return { canvas: context.canvas, description: legend.description }
}

/** Whether the map's scale at its edges is within a twentieth of that in its middle. */
function isScaleEven({ view: { center, resolution }, size }: BaseMap): boolean {
  const scaleAt = (y: number) => getPointResolution('EPSG:3857', 1, [0, y])
  const reach = (Math.max(...size) / 2) * resolution
  return scaleAt(Math.abs(center[1]) + reach) / scaleAt(center[1]) > 0.95
}

function drawShapes(context: CanvasRenderingContext2D, { shapes }: Contents, pixelRatio: number) {
  context.save()
  context.resetTransform()
  const renderer = toContext(context, { pixelRatio })
  const strokes = shapes.flatMap(shape => shapeStyle(shape).map(style => ({ ...shape, style })))
  strokes.sort((a, b) => (a.style.getZIndex() ?? 0) - (b.style.getZIndex() ?? 0))
  for (const { style, outline } of strokes) {
    renderer.setStyle(style)
    renderer.drawGeometry(outline)
  }
  context.restore()
}

function drawDots(
  context: CanvasRenderingContext2D,
  { dots }: Contents,
  frame: Frame,
  { ratio, showsNames }: { ratio: number; showsNames: boolean },
) {
  // The more crowded the figure, the smaller its dots, down to about a millimetre.
  const room = Math.sqrt((frame.width * frame.height) / dots.length)
  const scale = Math.min(0.75, Math.max(0.3, room / 30))
  const side = symbolPixels * scale
  const byColour = symbols.map((_, colour) => dots.filter(dot => dot.colour === colour))
  // The rarest lie on top.
  for (const alike of byColour.filter(one => one.length > 0).sort((a, b) => b.length - a.length)) {
    const sprite = newContext([side, side], ratio)
    const zoom = sprite.canvas.width / symbolPixels
    sprite.setTransform(zoom, 0, 0, zoom, sprite.canvas.width / 2, sprite.canvas.width / 2)
    drawSymbol(sprite, alike[0].colour)
    for (const { x, y } of alike)
      context.drawImage(sprite.canvas, x - side / 2, y - side / 2, side, side)
  }
  if (!showsNames) return
  const marks = dots.map(dot => ({ ...dot, radius: placeRadius * scale }))
  drawNames(context, marks, { size: 10, within: extentOf(frame) })
}
