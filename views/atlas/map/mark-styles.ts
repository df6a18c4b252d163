import Circle from 'ol/style/Circle.js'
import Fill from 'ol/style/Fill.js'
import Stroke from 'ol/style/Stroke.js'
import Style from 'ol/style/Style.js'
import Text from 'ol/style/Text.js'
import type { Cluster, ShapeMark } from '../../../common/atlas/answers.js'
import { ink, translucent } from '../../map/theme.js'
import { symbolInk, symbols } from '../symbols.js'
import { shortCount } from '../wording.js'

export const mapFont = (size: number, weight = 400) =>
  `${weight} ${size}px Inter, system-ui, sans-serif`
export const placeRadius = 7

export function clusterRadius({ count }: Cluster): number {
  return Math.min(24, 8.5 + 4 * Math.log10(count))
}

/** A ring that shows the share of each colour, around the count. */
export function clusterStyle(cluster: Cluster): Style[] {
  const radius = clusterRadius(cluster)
  const ringWidth = 1 + radius / 5
  const ring = new Style({
    // The largest lie on top.
    zIndex: cluster.count,
    renderer(coordinates, { context, pixelRatio }) {
      const [x, y] = coordinates as number[]
      const arc = (arcRadius: number, from: number, to: number) => {
        context.beginPath()
        context.arc(0, 0, arcRadius, (from - 0.25) * 2 * Math.PI, (to - 0.25) * 2 * Math.PI)
      }
      context.save()
      context.translate(x, y)
      context.scale(pixelRatio, pixelRatio)
      arc(radius + 1, 0, 1)
      Object.assign(context, { fillStyle: '#fff', strokeStyle: '#0006', lineWidth: 0.75 })
      context.lineCap = 'butt'
      context.fill()
      context.stroke()
      let share = 0
      cluster.colours.forEach((count, colour) => {
        if (count === 0) return
        arc(radius - ringWidth / 2, share, (share += count / cluster.count))
        Object.assign(context, { strokeStyle: symbols[colour].fill, lineWidth: ringWidth }).stroke()
      })
      Object.assign(context, { fillStyle: symbolInk, font: mapFont(10.5, 600) })
      Object.assign(context, { textAlign: 'center', textBaseline: 'middle' })
      context.fillText(shortCount(cluster.count), 0, 0.5)
      context.restore()
    },
  })
  return [ring, obstacle(radius)]
}

const obstacles = new Map<number, Style>()

/** Draws nothing, and keeps names from being written over a mark. */
export function obstacle(radius: number): Style {
  radius = Math.floor(radius)
  if (!obstacles.has(radius)) {
    const fill = new Fill({ color: 'transparent' })
    const image = new Circle({ radius, fill, declutterMode: 'obstacle' })
    // Decluttering runs from the top down, so obstacles must lie above the names.
    obstacles.set(radius, new Style({ image, zIndex: 1 }))
  }
  return obstacles.get(radius)!
}

export function nameStyle(title: string): Style {
  return new Style({
    text: new Text({
      text: title.length > 32 ? `${title.slice(0, 30)}…` : title,
      font: mapFont(12, 500),
      textAlign: 'left',
      offsetX: placeRadius + 4,
      fill: new Fill({ color: symbolInk }),
      stroke: new Stroke({ color: translucent(ink.halo, 0.9), width: 3 }),
    }),
  })
}

const shapeStyles = symbols.map(({ fill: color, dash }) => {
  const stroke = (width: number) => new Stroke({ color, width, lineDash: dash, lineCap: 'butt' })
  const fill = (opacity: number) => new Fill({ color: translucent(color, opacity) })
  const image = new Circle({ radius: 2, fill: fill(1) })
  const casing = new Stroke({ color: translucent(ink.halo, 0.7), width: 4 })
  return {
    areas: [new Style({ stroke: stroke(1.5), fill: fill(0.12), image })],
    points: [new Style({ stroke: stroke(1.5), fill: fill(0.25), zIndex: 1 })],
    lines: [
      new Style({ stroke: casing, zIndex: 2 }),
      new Style({ stroke: stroke(2.25), image, zIndex: 3 }),
    ],
  }
})

export const shapeStyle = ({ drawnAs, colour }: ShapeMark): Style[] => shapeStyles[colour][drawnAs]

/** Around a point, and along a line or an outline. */
export const emphasis = [5.5, 2.5].map((width, isInner) => {
  const stroke = new Stroke({ color: isInner ? ink.value : ink.halo, width })
  return new Style({ stroke, image: new Circle({ radius: 12, stroke }), zIndex: isInner })
})

export const selectionStyle = new Style({
  stroke: new Stroke({ color: ink.position, width: 2, lineDash: [6, 5] }),
  fill: new Fill({ color: translucent(ink.position, 0.1) }),
  image: new Circle({ radius: 4, fill: new Fill({ color: ink.position }) }),
})
