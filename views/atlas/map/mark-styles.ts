import Circle from 'ol/style/Circle.js'
import Fill from 'ol/style/Fill.js'
import Stroke from 'ol/style/Stroke.js'
import Style from 'ol/style/Style.js'
import type { ShapeMark } from '../../../common/atlas/answers.js'
import { ink, translucent } from '../../map/theme.js'
import { symbols } from '../symbols.js'

export const mapFont = (size: number, weight = 400) =>
  `${weight} ${size}px Inter, system-ui, sans-serif`
export const placeRadius = 7

const shapeStyles = symbols.map(({ line, dash, ...symbol }) => {
  const color = line ?? symbol.fill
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
