import { buffer, getWidth, intersects, type Extent } from 'ol/extent.js'
import { fromLonLat, toLonLat } from 'ol/proj.js'
import { EXTENT as world } from 'ol/proj/epsg3857.js'
import type { Geography, Outline } from './outlines.js'

export const seaColour = '#c9dde6'
const colours = {
  shallows: 'rgb(255 255 255 / 0.22)',
  land: '#f5efe0',
  coast: '#7fa0b0',
  river: '#9dbfd0',
  graticule: 'rgb(70 100 120 / 0.13)',
}

/** In metres per pixel. Closer in, rivers are visibly beside their beds; further out, clutter. */
const hasRivers = (resolution: number) => resolution > 250 && resolution < 25_000
const marginPixels = 16

type Frame = { extent: Extent; resolution: number }

/** Paints sea, land and a graticule. The context's unit is the CSS pixel. */
export function drawGeography(context: CanvasRenderingContext2D, data: Geography, frame: Frame) {
  function stroke(path: Path2D, colour: string, width: number) {
    context.strokeStyle = colour
    context.lineWidth = width
    context.stroke(path)
  }
  function fill(path: Path2D, colour: string) {
    context.fillStyle = colour
    context.fill(path, 'evenodd')
  }

  context.fillStyle = seaColour
  context.fillRect(0, 0, context.canvas.width, context.canvas.height)
  context.lineJoin = 'bevel'
  const land = trace(data.land, frame)
  stroke(land, colours.shallows, 7)
  // Under the fill, which hides its inner half and the cut along the antimeridian.
  stroke(land, colours.coast, 1.7)
  fill(land, colours.land)
  if (hasRivers(frame.resolution)) stroke(trace(data.rivers, frame), colours.river, 0.9)
  const lakes = trace(data.lakes, frame)
  fill(lakes, seaColour)
  stroke(lakes, colours.river, 0.7)
  stroke(traceGraticule(frame), colours.graticule, 1)
}

function trace(outlines: Outline[], { extent, resolution }: Frame): Path2D {
  const path = new Path2D()
  const worldWidth = getWidth(world)
  // One more copy on each side, since unwrapped rings reach past the antimeridian.
  const lastCopy = Math.round(extent[2] / worldWidth) + 1
  for (let copy = Math.round(extent[0] / worldWidth) - 1; copy <= lastCopy; copy++) {
    const shift = copy * worldWidth
    const shifted = [extent[0] - shift, extent[1], extent[2] - shift, extent[3]]
    const padded = buffer(shifted, marginPixels * resolution)
    for (const outline of outlines) {
      if (!intersects(outline.extent, padded)) continue
      addRounded(path, toPixels(outline.points, { extent: shifted, resolution }, padded))
    }
  }
  return path
}

/** Drops points within a pixel of the last, and runs that stay beyond one side of the picture. */
function toPixels(points: number[], { extent, resolution }: Frame, padded: Extent): number[] {
  const sidesBeyond = (i: number) =>
    +(points[i] < padded[0]) |
    (+(points[i + 1] < padded[1]) << 1) |
    (+(points[i] > padded[2]) << 2) |
    (+(points[i + 1] > padded[3]) << 3)
  const pixels: number[] = []
  let kept = 0
  for (let i = 0; i < points.length; i += 2) {
    if (i > 0 && i < points.length - 2) {
      const step = Math.abs(points[i] - points[kept]) + Math.abs(points[i + 1] - points[kept + 1])
      if (step < resolution || sidesBeyond(kept) & sidesBeyond(i) & sidesBeyond(i + 2)) continue
    }
    kept = i
    pixels.push((points[i] - extent[0]) / resolution, (extent[3] - points[i + 1]) / resolution)
  }
  return pixels
}

/** Rounds each corner a little, which hides the grid that the data's positions are snapped to. */
function addRounded(path: Path2D, pixels: number[]) {
  const radiusPixels = 8
  const toward = (from: number, to: number): [number, number] => {
    const [dx, dy] = [pixels[to] - pixels[from], pixels[to + 1] - pixels[from + 1]]
    const share = Math.min(0.5, radiusPixels / Math.hypot(dx, dy))
    return [pixels[from] + dx * share, pixels[from + 1] + dy * share]
  }
  path.moveTo(pixels[0], pixels[1])
  for (let i = 2; i < pixels.length - 2; i += 2) {
    path.lineTo(...toward(i, i - 2))
    path.quadraticCurveTo(pixels[i], pixels[i + 1], ...toward(i, i + 2))
  }
  path.lineTo(pixels.at(-2)!, pixels.at(-1)!)
}

/** Far inland, these lines are all that shows the map moving. */
function traceGraticule({ extent, resolution }: Frame): Path2D {
  const metersPerDegree = getWidth(world) / 360
  const leastStep = (120 * resolution) / metersPerDegree
  const power = 10 ** Math.floor(Math.log10(leastStep))
  const step = [1, 2, 5, 10].map(factor => factor * power).find(step => step >= leastStep)!
  const [left, bottom, right, top] = extent
  const path = new Path2D()
  const meridianGap = step * metersPerDegree
  for (let x = Math.ceil(left / meridianGap) * meridianGap; x < right; x += meridianGap) {
    path.moveTo((x - left) / resolution, 0)
    path.lineTo((x - left) / resolution, (top - bottom) / resolution)
  }
  const [south, north] = [bottom, top].map(y => toLonLat([0, y])[1])
  for (let lat = Math.ceil(south / step) * step; lat < north; lat += step) {
    const y = (top - fromLonLat([0, lat])[1]) / resolution
    path.moveTo(0, y)
    path.lineTo((right - left) / resolution, y)
  }
  return path
}
