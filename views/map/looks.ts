import CircleStyle from 'ol/style/Circle.js'
import Fill from 'ol/style/Fill.js'
import Stroke from 'ol/style/Stroke.js'
import Style from 'ol/style/Style.js'
import Text from 'ol/style/Text.js'
import { ink, translucent } from './theme.js'

export function dot(radius: number, fill: string, outline?: string, outlineWidth = 2): Style {
  const stroke = outline ? new Stroke({ color: outline, width: outlineWidth }) : undefined
  return new Style({ image: new CircleStyle({ radius, fill: new Fill({ color: fill }), stroke }) })
}

/** A line on a white casing, which keeps it apart from the roads and borders printed on tiles. */
export function outline(color: string, width: number, lineDash?: number[]): Style[] {
  return [
    new Style({ stroke: new Stroke({ color: translucent(ink.halo, 0.85), width: width + 2.5 }) }),
    new Style({
      stroke: new Stroke({ color, width, lineDash }),
      fill: new Fill({ color: translucent(color, 0.12) }),
    }),
  ]
}

export function caption(text: string): Style {
  return new Style({
    text: new Text({
      text,
      font: '600 12px system-ui, sans-serif',
      offsetY: -20,
      overflow: true,
      fill: new Fill({ color: ink.before }),
      stroke: new Stroke({ color: ink.halo, width: 4 }),
    }),
  })
}

/** How points, lines and areas are drawn. Each look differs by more than its colour. */
export const looks = {
  value: [
    ...outline(ink.value, 2.5),
    dot(12, translucent(ink.before, 0.22)),
    dot(9, ink.value, ink.halo, 2.5),
    dot(2.5, ink.halo),
  ],
  /** For values by the hundred. */
  many: [...outline(ink.value, 1.5), dot(3.5, ink.value, ink.halo, 1)],
  before: [...outline(ink.before, 2, [6, 6]), dot(7, ink.halo, ink.before, 2.5)],
  faint: [...outline(ink.faint, 1), dot(4, translucent(ink.faint, 0.7), ink.halo, 1)],
}

export type Look = keyof typeof looks

/** The handles of a shape that is being edited. */
export const handleLooks = {
  vertex: dot(4.5, ink.halo, ink.value),
  midpoint: dot(3, translucent(ink.halo, 0.9), translucent(ink.value, 0.6), 1.25),
  pointedAt: dot(6, ink.halo, ink.value, 2.5),
  selected: dot(7, ink.value, ink.halo),
  snapped: dot(10, translucent(ink.snap, 0.2), ink.snap),
}
